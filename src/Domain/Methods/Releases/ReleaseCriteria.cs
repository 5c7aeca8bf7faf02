using OccuHealth.Domain.Methods;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Releases;

/// <summary>Criteria on the Chemical Exposure Index.</summary>
internal static class ReleaseCriteria
{
    private static readonly Judgement NoReleases = new(Verdict.Off, "The study has no releases.");

    public static IReadOnlyList<MethodCriterion<Map<ReleaseResult>>> All { get; } =
    [
        new("chemical-exposure-index", "Chemical Exposure Index of each release", 200, Index),
        new("receptors-clear", "No receptor within an ERPG-2 or ERPG-3 distance", null, (run, _) => Receptors(run)),
    ];

    // Uncapped, or a threshold of 1000 would pass any release.
    private static Judgement Index(MethodRun<Map<ReleaseResult>> run, double? most)
    {
        var all = run
            .Result.Select(release => (Id: release.Key, release.Value.UncappedCei.Value))
            .OrderByDescending(release => release.Value)
            .ToList();
        if (all.Count == 0)
        {
            return NoReleases;
        }

        if (all[0].Value > most)
        {
            return new(
                Verdict.Failed,
                $"Over the threshold, before the cap: "
                    + $"{Wording.Some(all.Where(release => release.Value > most).Select(release => release.Id))}.",
                all[0].Value
            );
        }

        return PhaseInDoubt(run) ?? new(Verdict.Passed, $"The highest is that of {all[0].Id}.", all[0].Value);
    }

    private static Judgement Receptors(MethodRun<Map<ReleaseResult>> run)
    {
        var all = run
            .Result.SelectMany(release =>
                release.Value.Receptors.Select(place => (Name: $"{place.Key} ({release.Key})", place.Value.Zone))
            )
            .ToList();
        var reached = all.Where(place => place.Zone >= HazardZone.Erpg2).Select(place => place.Name).ToList();
        if (run.Result.Count == 0)
        {
            return NoReleases;
        }

        if (all.Count == 0)
        {
            return new(Verdict.Off, "No release names a receptor.");
        }

        if (reached.Count > 0)
        {
            return new(Verdict.Failed, $"Within the distance: {Wording.Some(reached)}.");
        }

        if (
            run.Result.Values.Any(release =>
                release.Receptors.Values.Any(place =>
                    place.DistanceM <= release.UncappedHazardDistancesM["erpg2"].Value
                )
            )
        )
        {
            return new(
                Verdict.NotEvaluated,
                "A receptor lies past the method's 10 km, but within an uncapped ERPG-2 distance."
            );
        }

        return PhaseInDoubt(run) ?? new(Verdict.Passed, "Every named receptor lies farther away.");
    }

    // A figure that may be far too low can fail, but cannot pass.
    private static Judgement? PhaseInDoubt(MethodRun<Map<ReleaseResult>> run) =>
        run.Findings.FirstOrDefault(finding => finding.Code == "would-be-liquid") is { } doubt
            ? new(Verdict.NotEvaluated, doubt.Message)
            : null;
}
