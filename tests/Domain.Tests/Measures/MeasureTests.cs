using CsCheck;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Measures;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Tests.Measures;

public class MeasureTests
{
    private static readonly Study Plant = TestStudy.Read(
        """
        name: Invented
        stage: pid
        substances:
          a: {limit: 3 mg/m3, carcinogen: true, slopeFactor: 0.05, vapourPressure: 10 kPa}
          b: {limit: 20 mg/m3, vapourPressure: 10 kPa}
        streams:
          s0: {phase: liquid, composition: {a: 100}}
          s1: {phase: liquid, composition: {a: 30, b: 70}}
          s2: {phase: liquid, composition: {b: 100}}
        site: {plotWidth: 15 m, wind: {speed: 4 m/s}}
        """
    );

    // Each type with what could replace it, in mg/s from Hassim, Pérez and Hurme (2010), Tables 3 and 4.
    private static readonly (string Type, double Rate)[][] Choices =
    [
        [("pump-grafoil-packed", 14), ("pump-single-seal", 1.7), ("pump-double-seal", 0.006), ("pump-sealless", 0)],
        [("pump-single-seal", 1.7), ("pump-double-seal", 0.006), ("pump-sealless", 0)],
        [("valve-rising-stem", 1.7), ("valve-non-rising-stem", 0.005)],
        [("open-ended-pipe", 0.63), ("cap-or-fitting", 0.056)],
        [("sampling-point", 4.17)],
    ];

    [Fact]
    public void A_plan_costs_what_the_best_of_all_combinations_costs()
    {
        double[] shareOfA = [1, 0.3, 0];
        string[] fitted = [.. Choices.SelectMany(family => family.Skip(1)).Select(choice => choice.Type).Distinct()];
        var sources = Gen.Select(Gen.Int[0, 4], Gen.Int[0, 2], Gen.Int[1, 2], (kind, stream, count) =>
            (Kind: kind, Stream: stream, Count: count)
        );
        Gen.Select(
                sources.Array[1, 4],
                Gen.Int[1, 40].Array[fitted.Length],
                Gen.Int[0, 2],
                Gen.Int[1, 999],
                Gen.Int[1, 999]
            )
            .ForAll(
                drawn =>
                {
                    var (entries, prices, pricing, keepA, keepB) = drawn;
                    var costs =
                        pricing == 0
                            ? null
                            : fitted
                                .Index()
                                .ToMap(type => type.Item, type => prices[type.Index] / (pricing == 1 ? 1 : 7.0));
                    var study = Plant with
                    {
                        LeakSources = entries
                            .Index()
                            .ToMap(
                                e => $"L{e.Index}",
                                e => new LeakSource
                                {
                                    Type = Choices[e.Item.Kind][0].Type,
                                    Stream = $"s{e.Item.Stream}",
                                    Count = e.Item.Count,
                                }
                            ),
                    };
                    List<(double A, double B, double Cost)> all = [(0, 0, 0)];
                    foreach (var item in entries.SelectMany(entry => Enumerable.Repeat(entry, entry.Count)))
                    {
                        all =
                        [
                            .. all.SelectMany(sum =>
                                Choices[item.Kind]
                                    .Select(
                                        (choice, index) =>
                                            (
                                                sum.A + (choice.Rate * shareOfA[item.Stream]),
                                                sum.B + (choice.Rate * (1 - shareOfA[item.Stream])),
                                                sum.Cost + (index == 0 ? 0 : costs?[choice.Type] ?? 1)
                                            )
                                    )
                            ),
                        ];
                    }

                    var a = keepA / 1000.37;
                    var b = keepB / 1000.37;
                    var best = all.Where(sum => sum.A <= a * all[0].A && sum.B <= b * all[0].B)
                        .Min(sum => (double?)sum.Cost);
                    var plan = Plan.For(
                        study,
                        new()
                        {
                            Substances = study
                                .Assessed()
                                .Substances.ToMap(
                                    s => s.Key,
                                    s => s.Value.HazardQuotient.Value.Value * (s.Key == "a" ? a : b)
                                ),
                            Costs = costs,
                        }
                    );

                    Assert.Equal(best is null ? PlanOutcome.OutOfReach : PlanOutcome.Reached, plan.Outcome);
                    if (best is { } least)
                    {
                        Near.Equal(least, plan.Cost ?? plan.Items, 1e-9);
                        Assert.True(plan.ProvenOptimal);
                    }
                },
                500
            );
    }

    [Fact]
    public void A_source_is_split_when_a_part_of_it_is_enough()
    {
        var study = Plant.Patched(
            "leakSources: {V: {type: valve-rising-stem, stream: s0, count: 40, line: L1}, "
                + "V-valve-non-rising-stem: {type: flange, stream: s0, count: 0}}"
        );

        // Half of 40 × 1.7 mg/s, at 1.695 mg/s each, takes 20.06 valves.
        var plan = Plan.For(study, new() { CancerRisk = study.Assessed().Mixture.CancerRisk.Value.Value / 2 });
        var patched = study.Patched(YamlText.Write(plan.Patch));

        Assert.Equal(19, patched.LeakSources["V"].Count);
        Assert.Equal(
            study.LeakSources["V"] with
            {
                Type = "valve-non-rising-stem",
                Count = 21,
            },
            patched.LeakSources["V-valve-non-rising-stem-2"]
        );
        Assert.Equal(patched.Assessed().Mixture.CancerRisk.Value.Value, plan.Targets[0].After);
    }

    [Fact]
    public void What_the_tables_cannot_improve_is_accounted_for_and_left_alone()
    {
        var study = Plant.Patched(
            """
            units: {T: {module: distillation, feed: s1, outlet: s0, outlet2: s2}}
            declaredEmissions: {b: {rate: 1 kg/h, source: invented}}
            leakSources:
              average: {type: valve, stream: s0}
              own: {type: pump-packed, stream: s0, factor: 1 kg/h, source: invented}
              screen: {type: screen-open, stream: s0, size: 2 m2}
              sample: {type: sampling-point, stream: s1}
              declared: {type: pump-packed, stream: s2}
              loose: {type: pump-packed}
            """
        );

        var ranking = Ranking.Of(study);
        var plan = Plan.For(study, new() { Gate = true });

        Assert.Equal(Enum.GetValues<Prospect>(), ranking.Held.Select(held => held.Prospect).Order());
        Near.Equal(1, ranking.Held.Sum(held => held.Holds.HazardQuotientShare), 1e-12);
        Near.Equal(1, ranking.Held.Sum(held => held.Holds.CancerRiskShare), 1e-12);
        Assert.Equal("own", ranking.Sources[0].Id);
        Assert.All(ranking.Measures, measure => Assert.Equal("screen-open", measure.From));
        Assert.Contains(ranking.Gaps, gap => gap.Contains("loose"));
        Assert.Equal((PlanOutcome.OutOfReach, "screen"), (plan.Outcome, Assert.Single(plan.Replacements).Source));
        Near.Equal(
            ranking.HazardQuotient.Value - ranking.Measures[0].Fall.HazardQuotient.Value,
            study.Patched(YamlText.Write(plan.Patch)).Assessed().Mixture.HazardQuotient.Value,
            1e-12
        );
    }

    [Fact]
    public void The_hours_over_the_limit_become_a_bound_on_the_hazard_quotient()
    {
        var study = Plant.Patched(
            "{site: {wind: {speed: null, weibull: {shape: 2, scale: 4 m/s}}}, leakSources: {V: {type: "
                + "valve-rising-stem, stream: s2, count: 4000}}}"
        );

        var hours = study
            .Patched(YamlText.Write(Plan.For(study, new() { Gate = true }).Patch))
            .Assessed()
            .Mixture.HoursPerYearOverLimit.Value.Value;

        Assert.InRange(hours, 436, 0.05 * 8766);
    }

    [Fact]
    public void A_source_of_a_substance_without_a_limit_has_no_hazard_quotient()
    {
        var study = Plant.Patched(
            "{substances: {b: {limit: null}}, leakSources: {A: {type: flange, stream: s0}, B: {type: flange, "
                + "stream: s2}}}"
        );

        Assert.Equal(
            [1, null],
            Ranking
                .Of(study)
                .Sources.Select(source =>
                    source.Holds.HazardQuotientShare is { } share ? Math.Round(share, 9) : (double?)null
                )
        );
    }

    [Fact]
    public void A_target_on_a_missing_figure_is_refused() =>
        Assert.Contains(
            "not known",
            TestStudy
                .Faults(() => Plan.For(TestStudy.Example(TestStudy.Column), new() { CancerRisk = 1e-4 }))[0]
                .Message
        );
}
