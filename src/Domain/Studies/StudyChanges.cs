using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

/// <summary>Names the difference between two studies as events.</summary>
public static class StudyChanges
{
    private const int MostSingleLeakSourceEvents = 100;

    /// <returns>Events that turn the current study into the proposed one; none when the two are equal.</returns>
    public static IReadOnlyList<DesignEvent> Between(Study current, Study proposed) =>
        [
            .. Heading(current, proposed),
            .. Entries(
                current.Substances,
                proposed.Substances,
                (id, s) => new SubstanceAdded(id, s),
                SubstanceEdit,
                id => new SubstanceRemoved(id)
            ),
            .. Entries(
                current.Streams,
                proposed.Streams,
                (id, s) => new StreamAdded(id, s),
                StreamEdit,
                id => new StreamRemoved(id)
            ),
            .. Entries(
                current.Units,
                proposed.Units,
                (id, u) => new UnitAdded(id, u),
                (id, _, u) => new UnitChanged(id, u),
                id => new UnitRemoved(id)
            ),
            .. LeakSources(current.LeakSources, proposed.LeakSources),
            .. Entries(
                current.DeclaredEmissions,
                proposed.DeclaredEmissions,
                (id, e) => new EmissionDeclared(id, e),
                (id, _, e) => new EmissionDeclared(id, e),
                id => new DeclaredEmissionWithdrawn(id)
            ),
            .. Entries(
                current.Releases,
                proposed.Releases,
                (id, r) => new ReleaseAdded(id, r),
                (id, _, r) => new ReleaseChanged(id, r),
                id => new ReleaseRemoved(id)
            ),
            .. Entries(
                current.Enclosures,
                proposed.Enclosures,
                (id, e) => new EnclosureAdded(id, e),
                (id, _, e) => new EnclosureChanged(id, e),
                id => new EnclosureRemoved(id)
            ),
            .. Sections(current, proposed),
        ];

    private static IEnumerable<DesignEvent> Heading(Study current, Study proposed)
    {
        if (current.Name == Study.Blank.Name && proposed.Name != current.Name)
        {
            yield return new StudyStarted(proposed.Name, proposed.Stage);
            yield break;
        }

        if (current.Name != proposed.Name)
        {
            yield return new StudyRenamed(proposed.Name);
        }

        if (current.Stage != proposed.Stage)
        {
            yield return proposed.Stage > current.Stage
                ? new StageAdvanced(proposed.Stage)
                : new StageReverted(proposed.Stage);
        }
    }

    private static IEnumerable<DesignEvent> Sections(Study current, Study proposed)
    {
        if (proposed.Site with { Wind = current.Site.Wind } != current.Site)
        {
            yield return new SiteChanged(proposed.Site with { Wind = null });
        }

        if (!Equals(current.LimitLists, proposed.LimitLists))
        {
            yield return new LimitListsChosen(proposed.LimitLists);
        }

        if (current.Site.Wind != proposed.Site.Wind)
        {
            yield return new WindChanged(proposed.Site.Wind);
        }

        if (current.Exposure != proposed.Exposure)
        {
            yield return new ExposureSettingsChanged(proposed.Exposure);
        }

        if (current.Route != proposed.Route)
        {
            yield return proposed.Route is null ? new RouteRemoved()
            : current.Route is null ? new RouteDescribed(proposed.Route)
            : new RouteChanged(proposed.Route);
        }
    }

    private static DesignEvent SubstanceEdit(string id, Substance before, Substance after) =>
        before.Limit != after.Limit ? new ExposureLimitRevised(id, after) : new SubstanceChanged(id, after);

    private static DesignEvent StreamEdit(string id, ProcessStream before, ProcessStream after) =>
        Equals(before.Composition, after.Composition)
        && Equals(before.Components, after.Components)
        && before.Basis == after.Basis
            ? new StreamChanged(id, after)
            : new StreamCompositionChanged(id, after);

    private static List<DesignEvent> LeakSources(Map<LeakSource> current, Map<LeakSource> proposed)
    {
        var events = Entries(
                current,
                proposed,
                (id, s) => new LeakSourceAdded(id, s),
                (id, _, s) => new LeakSourceChanged(id, s),
                id => new LeakSourceRemoved(id)
            )
            .ToList();
        return events.Count <= MostSingleLeakSourceEvents
            ? events
            :
            [
                new LeakSourcesRecounted(
                    events.OfType<EntrySet<LeakSource>>().ToMap(e => e.Id, e => e.Value),
                    [.. events.OfType<LeakSourceRemoved>().Select(e => e.Id)]
                ),
            ];
    }

    private static IEnumerable<DesignEvent> Entries<T>(
        Map<T> current,
        Map<T> proposed,
        Func<string, T, DesignEvent> added,
        Func<string, T, T, DesignEvent> changed,
        Func<string, DesignEvent> removed
    )
        where T : notnull =>
        current
            .KeysDifferingFrom(proposed)
            .Select(id =>
                !proposed.TryGetValue(id, out var after) ? removed(id)
                : current.TryGetValue(id, out var before) ? changed(id, before, after)
                : added(id, after)
            );
}
