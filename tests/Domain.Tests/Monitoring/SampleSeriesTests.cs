using System.Text.Json;
using CsCheck;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Domain.Tests.Monitoring;

/// <summary>What samples say is remembered. These hold it to a ledger that has never been asked.</summary>
public class SampleSeriesTests
{
    private static readonly string[] Edits =
    [
        "name: Other",
        "site: {plotWidth: 60 m}",
        "site: {wind: {speed: 2 m/s}}",
        "site: {temperature: 5 C}",
        "substances: {benzene: {limit: 0.05 ppm}}",
        "substances: {benzene: {ceilingLimit: 0.5 ppm}}",
        "streams: {pygas: {composition: {benzene: 34}}}",
    ];

    [Fact]
    public void No_edit_or_amendment_leaves_a_stale_answer() =>
        Gen.Int.ForAll(
            seed =>
            {
                var random = new Random(seed);
                var state = new ProjectState("p") { Study = TestStudy.Example(TestStudy.DetailedPfd) };
                var ledger = SampleLedger.Empty;
                for (var revision = 1; revision <= 12; revision++)
                {
                    ledger = NextEvent(ledger, random).ApplyTo(ledger, revision, _ => []);
                    Answers(state, ledger);
                    state = state with { Study = state.Study.Patched(Edits[random.Next(Edits.Length)]) };

                    var unasked = SampleLedger.Empty.Add(1, [.. ledger.Entries.Select(entry => entry.Sample)]);
                    Assert.Equal(Answers(state, unasked), Answers(state, ledger));
                }
            },
            cases: 15
        );

    [Fact]
    public void Sorted_limits_expect_as_many_results_between_two_bounds_as_each_limit_does_alone() =>
        Gen.Select(Gen.Double[0.01, 10].Array[1, 40], Gen.Double[0.01, 5])
            .ForAll(given =>
            {
                var (limits, low) = given;
                static double Below(double value) => MathNet.Numerics.Distributions.LogNormal.CDF(0, 1, value);

                var expected = limits.Sum(limit =>
                    Math.Max(0, Below(Math.Min(4 * low, limit)) - Below(low)) / Below(limit)
                );

                Assert.Equal(
                    expected,
                    new SortedLimits(limits, Below).Within(low, 4 * low, Below(low), Below(4 * low)),
                    1e-9
                );
            });

    private static SampleEvent NextEvent(SampleLedger ledger, Random random)
    {
        var known = ledger.Originals.ToList();
        var choice = known.Count == 0 ? 0 : random.Next(5);
        var one = known.ElementAtOrDefault(random.Next(known.Count));
        return choice switch
        {
            < 2 => new SamplesRecorded([.. Enumerable.Range(0, 5).Select(_ => Invented(random))]),
            2 => new SampleCorrected(one.Id, one.Sample, Invented(random)),
            3 => new SamplesExcluded([one.Id]),
            _ => new SamplesReinstated([one.Id]),
        };
    }

    private static Sample Invented(Random random)
    {
        var start = new DateTimeOffset(2025, 1, 1, 7, 0, 0, TimeSpan.Zero).AddDays(random.Next(90));
        return new()
        {
            Substance = "benzene",
            Kind = (SampleKind)random.Next(2),
            Group = $"crew {random.Next(2)}",
            Value = 0.01 + random.NextDouble(),
            Unit = "ppm",
            Start = start,
            End = start.AddHours(8),
        };
    }

    private static string Answers(ProjectState state, SampleLedger ledger)
    {
        var groups = Compliance
            .Of(state, ledger, new())
            .Groups.Where(group => group.Samples > 0)
            .Select(group =>
                (object)
                    new
                    {
                        group.Group,
                        group.Reason,
                        group.Samples,
                        group.Statistics,
                    }
            );
        var area = Reconciliation
            .Of(new(state, ledger), [state])
            .Substances.Values.Where(result => result.Used > 0)
            .Select(result => result with { Pairs = [], LeftOut = [] });
        return JsonSerializer.Serialize(groups.Concat(area), DomainJson.Options);
    }
}
