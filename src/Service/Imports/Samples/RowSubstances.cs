using OccuHealth.Domain.Library;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>Tells which substance a row is about.</summary>
internal sealed class RowSubstances
{
    private readonly TableReader _table;
    private readonly Study? _study;
    private readonly SampleHeadings _headings;
    private readonly LabelColumn<Naming> _names;
    private readonly LabelColumn<Naming> _numbers;
    private readonly bool _skipsOthers;

    public RowSubstances(
        TableReader table,
        SampleLayout layout,
        SampleHeadings headings,
        TableOptions options,
        Study? study
    )
    {
        _table = table;
        _study = study;
        _headings = headings;
        _names = new(table, layout.Find(SampleRole.Substance), Named);
        _numbers = new(table, layout.Find(SampleRole.Cas), Named);
        _skipsOthers = options[SampleOptions.Others] == "skip";
        Stated = options[SampleOptions.Substance] is not { } stated
            ? null
            : Named(stated).Id ?? throw new InvalidInputException(SampleOptions.Substance.Name, Unknown(stated));
    }

    public string? Stated { get; }

    /// <returns>Null for a row that is skipped. Without a study, empty for one that names none.</returns>
    public string? Read()
    {
        var name = _names.Read();
        var cas = _numbers.Read();
        if (
            _study is not null
            && name?.Id is { } named
            && cas is not null
            && named != cas.Id
            && (
                cas.Id is not null
                || (SubstanceLibrary.ByCas(cas.Text) is not null && _study.Substances[named].Cas is not null)
            )
        )
        {
            throw _table.Row.Error(
                $"{Wording.Quote(name.Text)} and the CAS number {Wording.Quote(cas.Text)} are different substances."
            );
        }

        if ((name ?? cas) is not { } written)
        {
            return Stated
                ?? (
                    _study is null
                        ? ""
                        : throw Questions.With(
                            _table.Row.Error($"The result names no substance. {SampleOptions.Substance.Advice}"),
                            SampleOptions.Substance,
                            _study.Substances.Keys
                        )
                );
        }

        if ((name?.Id ?? cas?.Id) is { } id)
        {
            return id;
        }

        if (!_skipsOthers && _headings.Translate(written.Text) != "skip")
        {
            var message =
                $"{Unknown(written.Text)} Add it to the study, say what it stands for with --map "
                + $"\"{written.Text}=SUBSTANCE\", or set --other-substances to skip.";
            throw Questions.With(
                _table.Row.Error(message),
                SampleOptions.Map,
                _study!.Substances.Keys.Append("skip").Select(choice => $"{written.Text}={choice}")
            );
        }

        _table.Skip($"{Wording.Quote(written.Text)} is not in the study");
        return null;
    }

    private Naming Named(string text)
    {
        var meant = _headings.Translate(text);
        return new(
            text,
            _headings.SubstanceNamed(meant) ?? (_study is null && meant != "skip" ? meant.ToLowerInvariant() : null)
        );
    }

    private string Unknown(string text) =>
        $"{Wording.Quote(text)} is not a substance of the study. {Wording.Remedy(text, _study?.Substances.Keys ?? [])}";

    private sealed record Naming(string Text, string? Id);
}
