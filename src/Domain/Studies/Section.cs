using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

/// <summary>A part of the study that is a map of entries, such as its streams.</summary>
internal sealed record Section<T>(string Name, Func<Study, Map<T>> Get, Func<Study, Map<T>, Study> Set)
    where T : notnull
{
    public static Section<T> Instance { get; } = Sections.All.OfType<Section<T>>().Single();
}

internal static class Sections
{
    public static readonly object[] All =
    [
        new Section<Substance>("substances", s => s.Substances, (s, map) => s with { Substances = map }),
        new Section<ProcessStream>("streams", s => s.Streams, (s, map) => s with { Streams = map }),
        new Section<ProcessUnit>("units", s => s.Units, (s, map) => s with { Units = map }),
        new Section<LeakSource>("leakSources", s => s.LeakSources, (s, map) => s with { LeakSources = map }),
        new Section<DeclaredEmission>(
            "declaredEmissions",
            s => s.DeclaredEmissions,
            (s, map) => s with { DeclaredEmissions = map }
        ),
        new Section<Releases.Release>("releases", s => s.Releases, (s, map) => s with { Releases = map }),
        new Section<Enclosures.Enclosure>("enclosures", s => s.Enclosures, (s, map) => s with { Enclosures = map }),
    ];
}
