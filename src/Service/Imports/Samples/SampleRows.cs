using System.Text.RegularExpressions;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Tables;
using Unit = OccuHealth.Domain.Quantities.Unit;

namespace OccuHealth.Service.Samples;

/// <summary>Turns a table's rows into samples, and accounts for every result that gave none.</summary>
internal sealed partial class SampleRows(
    TableReader table,
    SampleLayout layout,
    SampleHeadings headings,
    TableOptions options,
    Study study
)
{
    public const int MostSamples = 2_000_000;

    private readonly ResultCell? _usualLimit = SampleOptions.UsualLimit(options);
    private readonly bool _skipsZeros = options[SampleOptions.Zeros] == "skip";
    private readonly bool _skipsOthers = options[SampleOptions.Others] == "skip";
    private readonly SkippedRows _remarks = new();

    public List<Sample> Samples { get; } = [];

    /// <summary>The row of each sample.</summary>
    public List<int> Rows { get; } = [];

    public void ReadAll(CancellationToken cancel)
    {
        var periods = new SamplePeriods(table, layout);
        var winds = new SampleWinds(table, layout, options, study);
        var zone = options[TableOption.TimeZone];
        var results = layout.Columns.Where(column => column.Role == SampleRole.Result).Select(ResultsIn).ToList();
        var points = Labels(SampleRole.Point, text => text);
        var groups = Labels(SampleRole.Group, text => text);
        var workers = Labels(SampleRole.Worker, WorkerCode);
        var kinds = Labels(SampleRole.Kind, KindOf);
        var statedKind = options[SampleOptions.Kind] is { } kind ? KindOf(kind) : null;
        var names = Labels(SampleRole.Substance, Named);
        var numbers = Labels(SampleRole.Cas, Named);
        var statedSubstance = options[SampleOptions.Substance] is not { } stated
            ? null
            : headings.SubstanceNamed(stated)
                ?? throw new InvalidInputException(SampleOptions.Substance.Name, Unknown(stated));
        while (table.Next())
        {
            cancel.ThrowIfCancellationRequested();
            var any = false;
            var first = (Sample?)null;
            foreach (var column in results)
            {
                var flag = column.Flags.Read();
                if (ResultCell.Read(table, column.Values, column.Limits, flag, _usualLimit) is not { } written)
                {
                    continue;
                }

                any = true;
                if (
                    (column.Source.Substance ?? SubstanceOf(names.Read(), numbers.Read(), statedSubstance))
                        is not { } substance
                    || Usable(written, column) is not { } cell
                )
                {
                    continue;
                }

                var unit = cell.Unit
                    ?? column.Units.Read()
                    ?? column.Unit
                    ?? throw table.Error(
                        column.Source.Column,
                        $"The result has no unit of concentration. {SampleOptions.Unit.Advice}"
                    );
                var point = points.Read();
                var group = groups.Read();
                var worker = workers.Read();
                var (start, end) = first is null ? periods.Read(zone) : (first.Start, first.End);
                Rows.Add(table.Row.Number);
                Samples.Add(
                    first = new()
                    {
                        Substance = substance,
                        Kind = kinds.Read() ?? statedKind ?? InferredKind(point, group, worker),
                        Value =
                            cell.Value * unit.Factor is >= 1e-15 and <= 1e7 and var value
                            && (unit.Base != "ppm" || value <= 1e6)
                                ? value
                                : throw table.Error(column.Source.Column, "No air has this concentration."),
                        Unit = unit.Base,
                        Censoring = cell.Censoring,
                        Start = start,
                        End = end,
                        Point = point,
                        Group = group,
                        Worker = worker,
                        WindSpeedMPerS = winds.SpeedMPerS(),
                        WindDirectionDeg = winds.DirectionDeg(),
                        Flag = flag ?? cell.Flag,
                    }
                );
            }

            if (!any)
            {
                table.Skip("no result");
            }

            if (Samples.Count > MostSamples)
            {
                throw table.Row.Error(
                    $"One import takes at most {Wording.Count(MostSamples, "sample")}. Split the file."
                );
            }
        }

        _remarks
            .Groups.ToList()
            .ForEach(group =>
                table.File.Note(
                    $"{Wording.Count(group.Count, "result")} {group.Reason}, first in row {group.FirstRows[0]}."
                )
            );
        if (periods.Instants > 0)
        {
            table.File.Note(
                $"No end or duration in {Wording.Count(periods.Instants, "row")}: "
                    + $"each is recorded as a reading at one time."
            );
        }
    }

    private static Unit UnitOf(string text) =>
        Concentration.Dimension.Find(text)
        ?? throw new FormatException(
            $"{Wording.Quote(text)} is not a unit of concentration in air. Use ppm, ppb, mg/m3 or ug/m3."
        );

    private static SampleKind? KindOf(string text) =>
        Column.KeyOf(text) switch
        {
            "area" or "a" or "static" or "stationary" or "fixed" or "fixedpoint" or "ambient" or "areasample" =>
                SampleKind.Area,
            "personal" or "p" or "pbz" or "bz" or "breathingzone" or "personalsample" => SampleKind.Personal,
            _ => throw new FormatException(
                $"{Wording.Quote(text)} is neither 'area' nor 'personal'. "
                    + $"Remove blanks and controls, or leave the column out with --map \"HEADING=ignore\"."
            ),
        };

    // The message does not repeat the name.
    private static string WorkerCode(string text) =>
        LikeAName().IsMatch(Title().Replace(text, ""))
            ? throw new FormatException(
                "This looks like a person's name, and the log cannot forget. "
                    + "Use codes such as W07, or leave the column out with --map \"HEADING=name\"."
            )
            : text;

    [GeneratedRegex(@"^(?:worker|operator|employee|person|subject)(?![a-z])[\s_#-]*", RegexOptions.IgnoreCase)]
    private static partial Regex Title();

    [GeneratedRegex(@"@|^\D*(?:\p{Ll}{2}|\p{L}{4}|\p{Lo}{2})\D*$|\p{L}{2}[ ,.]+\p{L}{3}|\p{L}\. ?\p{L}{3}")]
    private static partial Regex LikeAName();

    private LabelColumn<T> Labels<T>(SampleRole role, Func<string, T> interpret, string? substance = null) =>
        new(table, layout.Find(role, substance), interpret);

    private Results ResultsIn(SampleColumn source)
    {
        // A heading in µg or mg/kg is not overruled by an option.
        if (
            source is { Unit: null, Column.Unit: { } written }
            && (written.Contains('/') || written is "µg" or "μg" or "ug" or "mg" or "ng" or "%")
        )
        {
            throw layout.Error(
                $"Column {source.Column} is in {Wording.Quote(written)}, which is not a concentration in air. "
                    + $"Convert it, or leave it out with --map \"{source.Column.Heading}=ignore\"."
            );
        }

        var stated = options[SampleOptions.Unit] is not { } text
            ? null
            : Concentration.Dimension.Find(text)
                ?? throw new InvalidInputException(
                    SampleOptions.Unit.Name,
                    $"{Wording.Quote(text)} is not ppm, ppb, mg/m3 or ug/m3."
                );
        Unit Agreeing(string cell) =>
            UnitOf(cell) is var unit
            && (source.Unit is null || (source.Unit.Base, source.Unit.Factor) == (unit.Base, unit.Factor))
                ? unit
                : throw new FormatException(
                    $"{Wording.Quote(cell)} is not the unit in the heading of column {source.Column}."
                );
        return new(
            source,
            table.Numbers(source.Column),
            layout.Find(SampleRole.DetectionLimit, source.Substance) is { } limits ? table.Numbers(limits) : null,
            Labels(SampleRole.Flag, flag => flag, source.Substance),
            Labels(SampleRole.Unit, Agreeing, source.Substance),
            source.Unit ?? stated
        );
    }

    private Naming Named(string text) => new(text, headings.SubstanceNamed(text));

    private string Unknown(string text) =>
        $"{Wording.Quote(text)} is not a substance of the study. {Wording.Remedy(text, study.Substances.Keys)}";

    private string? SubstanceOf(Naming? name, Naming? cas, string? stated)
    {
        if (
            name?.Id is { } named
            && cas is not null
            && named != cas.Id
            && (
                cas.Id is not null
                || Domain.Library.SubstanceLibrary.ByCas(cas.Text) is not null
                    && study.Substances[named].Cas is not null
            )
        )
        {
            throw table.Row.Error(
                $"{Wording.Quote(name.Text)} and the CAS number {Wording.Quote(cas.Text)} are different substances."
            );
        }

        if ((name ?? cas) is not { } written)
        {
            return stated ?? throw table.Row.Error($"The result names no substance. {SampleOptions.Substance.Advice}");
        }

        var id = name?.Id ?? cas?.Id;
        if (id is null)
        {
            table.Skip(
                _skipsOthers
                    ? $"{Wording.Quote(written.Text)} is not in the study"
                    : throw table.Row.Error(
                        $"{Unknown(written.Text)} Add it to the study, or set --{SampleOptions.Others.Name} to skip."
                    )
            );
        }

        return id;
    }

    private ResultCell? Usable(ResultCell cell, Results column)
    {
        if (cell.Rejected)
        {
            table.Skip("a result rejected by the laboratory");
            return null;
        }

        if (cell.Value > 0)
        {
            return cell;
        }

        if (cell.Censoring != Censoring.Above && ResultCell.NonDetect(table, column.Limits, _usualLimit) is { } below)
        {
            _remarks.Add("of zero or less recorded as below the detection limit", table.Row.Number);
            return below;
        }

        table.Skip(
            _skipsZeros
                ? "a zero or negative result, whose loss raises the mean"
                : throw table.Error(
                    column.Source.Column,
                    $"A result of zero or less is a non-detect and needs a detection limit. "
                        + $"Give it in a column or with --{SampleOptions.DetectionLimit.Name}, "
                        + $"or set --{SampleOptions.Zeros.Name} to skip."
                )
        );
        return null;
    }

    private SampleKind InferredKind(string? point, string? group, string? worker)
    {
        var personal = worker is not null || (group is not null && point is null);
        if (!personal && (point is null || group is not null))
        {
            throw table.Row.Error(
                $"Nothing tells whether this is an area or a personal sample. {SampleOptions.Kind.Advice}"
            );
        }

        _remarks.Add(
            personal
                ? "taken as personal, for having a worker or group"
                : "taken as area, for having a point and no worker",
            table.Row.Number
        );
        return personal ? SampleKind.Personal : SampleKind.Area;
    }

    private sealed record Naming(string Text, string? Id);

    private sealed record Results(
        SampleColumn Source,
        NumberColumn Values,
        NumberColumn? Limits,
        LabelColumn<string> Flags,
        LabelColumn<Unit> Units,
        Unit? Unit
    );
}
