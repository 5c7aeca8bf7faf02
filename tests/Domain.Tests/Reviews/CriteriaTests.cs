using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Tests.Reviews;

public class CriteriaTests
{
    // Invented. 10 m × 7 m × 4 m/s is 280 m³/s, so 1.008 kg/h (280 mg/s) gives 1 mg/m³.
    public const string Plant = """
        name: Test plant
        stage: simple-pfd
        substances: {a: {limit: 4 mg/m3}, b: {limit: 20 mg/m3, carcinogen: true, slopeFactor: 0.001}}
        declaredEmissions: {a: {rate: 1.008 kg/h}, b: {rate: 1.008 kg/h}}
        site: {plotWidth: 10 m, wind: {speed: 4 m/s}}
        """;

    // In order: each substance, the mixture, carcinogens, limits known, emission counted, cancer risk, hours, intake,
    // AIHA, FIOH.
    [Theory]
    [InlineData("name: Same", "PPPPPPOOPO")]
    [InlineData("substances: {b: {slopeFactor: null}}", "PPPPPN")]
    [InlineData("substances: {b: {slopeFactor: 0.002, referenceDose: 0.05}}", "PPPPPFOF")]
    [InlineData("substances: {a: {limit: 1.5 mg/m3, hazardCodes: [H330]}}", "PPPPPPOOPF")]
    [InlineData("site: {wind: {speed: null, weibull: {shape: 2, scale: 4.5 m/s}}}", "PPPPPFF")]
    [InlineData("substances: {a: {limit: 0.9 mg/m3}}", "FFPPP")]
    [InlineData("substances: {a: {limit: 1.02 mg/m3}}", "PFPPP")]
    [InlineData("substances: {b: {limit: 9 mg/m3}}", "PPFPP")]
    [InlineData("substances: {b: {limit: null}}", "NNNFP")]
    [InlineData("substances: {a: {limit: 0.9 mg/m3}, b: {limit: null}}", "FFNFP")]
    [InlineData("substances: {a: {limit: null, harmless: true}}", "PPPPP")]
    [InlineData("site: {plotWidth: null}", "NNNPP")]
    [InlineData("declaredEmissions: {b: null}", "PNNPF")]
    [InlineData("{declaredEmissions: null, substances: null}", "NNNNF")]
    public void What_cannot_be_evaluated_does_not_pass(string patch, string verdicts) =>
        Assert.Equal(
            verdicts,
            string.Concat(
                Evaluate(patch, GatePolicy.Default).Take(verdicts.Length).Select(result => result.Verdict.ToString()[0])
            )
        );

    [Fact]
    public void A_project_sets_its_own_thresholds_and_a_criterion_that_is_off_stays_listed()
    {
        var changes = Map<CriterionSetting>
            .Empty.Set("hazard-quotient", new() { Threshold = 0.2 })
            .Set("limits-known", new() { Applies = false });
        var policy = Assert.IsType<GateCriteriaSet>(Assert.Single(GatePolicy.Default.Revise(null, changes))).Policy;
        var results = Evaluate("name: Same", policy);

        Assert.Equal(
            [Verdict.Failed, Verdict.Passed, Verdict.Passed, Verdict.Off, Verdict.Passed],
            results.Take(5).Select(result => result.Verdict)
        );
        Near.Equal(0.25, results[0].Value.Value);
        Near.Equal(0.3, results[1].Value.Value);
        Assert.Empty(policy.Revise(false, changes));
        Assert.Contains(
            "Did you mean 'limits-known'",
            Assert.Throws<InvalidInputException>(() => policy.Revise(null, changes.Set("limit-known", new()))).Message
        );
        Assert.Throws<InvalidInputException>(() =>
            policy.Revise(null, changes.Set("limits-known", new() { Threshold = 1 }))
        );
    }

    private static ValueList<CriterionResult> Evaluate(string patch, GatePolicy policy) =>
        Criteria.Evaluate(new(new ProjectState("p") { Study = TestStudy.Read(Plant).Patched(patch) }), policy);
}
