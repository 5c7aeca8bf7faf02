using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Risk;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Measures;

/// <summary>
/// A study's counted sources, and what one kg/h of each stream adds to a figure. Every chronic figure is linear in the
/// leaks.
/// </summary>
internal sealed class LeakModel
{
    private readonly Calculation _calculation;
    private readonly Dictionary<(string Type, double Rate, int Units), Fitting[]> _fittings = [];
    private readonly Dictionary<(string Type, string Stream), double> _tableRates = [];

    public LeakModel(Study study)
    {
        _calculation = new(study);
        Study = study;
        Assessment = KnownAssessments.Of(study).Assessment;
        Inventory = new(_calculation);
        Sources = new(study.LeakSources.Count);
        foreach (var (id, source) in study.LeakSources)
        {
            if (study.Stage >= Stage.Pid && source.Stream is { } stream)
            {
                var each = source is { Factor: null, Size: null }
                    ? TableRate(source.Type, stream)
                    : RateOf(source with { Count = null, Unit = null }, stream);
                var units = LeakRates.UnitCount(_calculation, source);
                var fittings = source.Factor is null ? FittingsFor(source.Type, each, stream, units) : [];
                Sources.Add(new(id, source, stream, source.Count ?? 1, each * units, fittings, units));
            }
        }
    }

    public Study Study { get; }

    public Assessment Assessment { get; }

    public EmissionInventory Inventory { get; }

    public List<CountedSource> Sources { get; }

    /// <summary>
    /// By stream, the figure per kg/h of leak. A declared emission does not follow the leaks, so it has no part.
    /// </summary>
    public Dictionary<string, double> PerKgPerH(Func<SubstanceRisk, Figure?> figure, string? only = null) =>
        Inventory.Streams.ToDictionary(
            stream => stream.Content.Id,
            stream =>
                stream
                    .Content.Shares.Where(share => (only ?? share.Substance) == share.Substance)
                    .Sum(share =>
                        Assessment.Substances[share.Substance]
                            is { DeclaredEmissionKgPerH: null, EmissionKgPerH.Value: > 0 } risk
                            ? share.Fraction.Value * (figure(risk)?.Value ?? 0) / risk.EmissionKgPerH.Value
                            : 0
                    )
        );

    /// <returns>Null when no substance has the figure.</returns>
    public static double? Total(Assessment assessment, Func<SubstanceRisk, Figure?> figure, string? only = null) =>
        assessment
            .Substances.Where(s => (only ?? s.Key) == s.Key)
            .Select(s => figure(s.Value))
            .OfType<Figure>()
            .ToList()
            is { Count: > 0 } parts
            ? Figure.Sum(parts).Value
            : null;

    private double RateOf(LeakSource one, string stream) =>
        LeakRates.OfSource(_calculation, "", one, LeakTypes.Find(one.Type), Inventory.Content(stream))!.Value.Value;

    private double TableRate(string type, string stream) =>
        _tableRates.TryGetValue((type, stream), out var known)
            ? known
            : _tableRates[(type, stream)] = RateOf(new() { Type = type }, stream);

    private Fitting[] FittingsFor(string type, double rate, string stream, int units) =>
        _fittings.TryGetValue((type, rate, units), out var known)
            ? known
            : _fittings[(type, rate, units)] = Tighter(type, rate, stream, units);

    private Fitting[] Tighter(string type, double rate, string stream, int units) =>
        [
            .. Families
                .For(type)
                .Select(other => new Fitting(other.Name, units * (rate - TableRate(other.Name, stream))))
                .Where(fitting => fitting.SavedKgPerH > 0),
        ];
}

/// <summary>A tighter type, and what it saves for one item.</summary>
internal sealed record Fitting(string Type, double SavedKgPerH);

/// <summary>
/// A source with a stream. Its fittings are listed tightest first, and sources that are alike share one list. One item
/// stands for one in each of its identical units, and the rates are for them all.
/// </summary>
internal readonly record struct CountedSource(
    string Id,
    LeakSource Source,
    string Stream,
    int Count,
    double EachKgPerH,
    Fitting[] Fittings,
    int Units
);
