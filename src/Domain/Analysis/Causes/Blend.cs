using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Causes;

[Flags]
internal enum Cause
{
    None = 0,
    Method = 1,
    Equipment = 2,
    Composition = 4,
    Plot = 8,
    Wind = 16,
    Limit = 32,
}

/// <summary>
/// The figures of a plant that takes some groups of inputs from the later study, and the rest from the earlier.
/// </summary>
internal sealed class Blend(Study before, Study after)
{
    private const string Unassessed = "";

    private readonly Dictionary<Cause, Dictionary<string, double>?> _emissions = [];
    private readonly Dictionary<Cause, double?> _flows = [];
    private readonly Cause _movingEmission = MovingEmission(before, after);

    /// <summary>The groups that can move the emission between these two studies.</summary>
    public Cause Emitting => _movingEmission;

    /// <returns>
    /// Null when the tables have no rate for this mix, as when new equipment meets an old stream's service.
    /// </returns>
    public Dictionary<string, double>? FiguresWith(Cause later)
    {
        if (Emissions(later & _movingEmission) is not { } emissions)
        {
            return null;
        }

        var figures = new Dictionary<string, double>
        {
            ["process.emissionKgPerH"] = emissions.Values.Sum(),
            ["mixture.hazardQuotient"] = 0,
        };
        var flow = Flow(later & (Cause.Plot | Cause.Wind));
        var (chosen, other) = Sides(later, Cause.Limit);
        foreach (var id in before.Substances.Keys.Union(after.Substances.Keys))
        {
            var limits = new Calculation(chosen.Substances.ContainsKey(id) ? chosen : other);
            var emission = emissions.GetValueOrDefault(id);
            var concentration = AirConcentration.Of(emission, flow ?? double.NaN).Value;
            var quotient = concentration / AirConcentration.Limit(limits, id)?.Value;
            figures[$"substances.{id}.emissionKgPerH"] = emission;
            figures[$"substances.{id}.concentrationMgPerM3"] = concentration;
            figures[$"substances.{id}.concentrationPpm"] =
                concentration / AirConcentration.MgPerM3PerPpm(limits, id)?.Value ?? double.NaN;
            figures[$"substances.{id}.hazardQuotient"] = quotient ?? double.NaN;
            figures["mixture.hazardQuotient"] += quotient ?? 0;
        }

        return figures;
    }

    private static Cause MovingEmission(Study a, Study b) =>
        (a.Stage != b.Stage || !a.DeclaredEmissions.Equals(b.DeclaredEmissions) ? Cause.Method : 0)
        | (!a.Units.Equals(b.Units) || !a.LeakSources.Equals(b.LeakSources) ? Cause.Equipment : 0)
        | (!a.Streams.Equals(b.Streams) || !a.Substances.Equals(b.Substances) ? Cause.Composition : 0)
        // A stream with no composition counts as its component with the lowest limit.
        | (
            (!a.Substances.Equals(b.Substances) || a.Site != b.Site)
            && a.Streams.Values.Concat(b.Streams.Values).Any(stream => stream.Composition is null)
                ? Cause.Limit
                : 0
        );

    private (Study Chosen, Study Other) Sides(Cause later, Cause group) =>
        later.HasFlag(group) ? (after, before) : (before, after);

    private double? Flow(Cause later)
    {
        if (!_flows.TryGetValue(later, out var flow))
        {
            var plot = Sides(later, Cause.Plot).Chosen;
            var calculation = new Calculation(
                plot with
                {
                    Site = plot.Site with { Wind = Sides(later, Cause.Wind).Chosen.Site.Wind },
                }
            );
            _flows[later] = flow = AirFlow.Of(calculation, SiteWind.Of(calculation))?.FlowM3PerS.Value;
        }

        return flow;
    }

    private Dictionary<string, double>? Emissions(Cause later)
    {
        if (!_emissions.TryGetValue(later, out var emissions))
        {
            var calculation = new Calculation(
                later == Cause.None ? before
                : later == _movingEmission ? after
                : Plant(later)
            );
            var inventory = new EmissionInventory(calculation);
            emissions = inventory.EmittedSubstances.ToDictionary(id => id, id => inventory.Emission(id)!.Value.Value);
            emissions[Unassessed] = inventory.Unassessed?.Value ?? 0;
            _emissions[later] = emissions = calculation.Problems.Count == 0 ? emissions : null;
        }

        return emissions;
    }

    // A stream or substance that only one side has is taken from that side, so that every reference holds.
    private Study Plant(Cause later)
    {
        var method = Sides(later, Cause.Method).Chosen;
        var equipment = Sides(later, Cause.Equipment).Chosen;
        var limits = Sides(later, Cause.Limit).Chosen;
        var (contents, otherContents) = Sides(later, Cause.Composition);
        return method with
        {
            Units = equipment.Units,
            LeakSources = equipment.LeakSources,
            Streams = otherContents.Streams.SetAll(contents.Streams),
            Substances = otherContents
                .Substances.SetAll(contents.Substances)
                .ToMap(
                    entry => entry.Key,
                    entry =>
                        limits.Substances.TryGetValue(entry.Key, out var limited)
                            ? entry.Value with
                            {
                                Limit = limited.Limit,
                                ShortTermLimit = limited.ShortTermLimit,
                                CeilingLimit = limited.CeilingLimit,
                                MolarMass = entry.Value.MolarMass ?? limited.MolarMass,
                            }
                            : entry.Value
                ),
            Site = limits.Site,
        };
    }
}
