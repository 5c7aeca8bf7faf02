using OccuHealth.Domain.Routes;

namespace OccuHealth.Domain.Tests.Routes;

public class RouteComparisonTests
{
    private static readonly RouteComparison Mma = RouteComparison.Of([
        .. "c2-mp c2-pa c3 i-c4 tba ach"
            .Split(' ')
            .Select(id => new Candidate(id, TestStudy.Example($"mma/{id}.yaml"))),
    ]);

    // Hassim and Hurme (2010), Table 5.
    [Theory]
    [InlineData("mixture.criticalWindSpeedMPerS")]
    [InlineData("mixture.hoursPerYearOverLimit")]
    public void The_routes_rank_as_printed(string measure) => Assert.Equal([1, 5, 6, 3, 2, 4], Ranks(measure));

    [Fact]
    public void The_only_route_with_a_carcinogen_does_not_come_first_for_it() =>
        Assert.All(Ranks("mixture.cancerRisk"), Assert.Null);

    [Fact]
    public void Emission_and_hazard_quotient_are_seen_to_disagree() =>
        Assert.Contains(Mma.Disagreements, text =>
            text.StartsWith("Hazard quotient puts", StringComparison.Ordinal)
            && text.Contains("Emission (kg/h)", StringComparison.Ordinal)
        );

    [Fact]
    public void The_limit_at_which_a_flattered_route_loses_its_place_is_given()
    {
        var message = Mma.Caveats.Single(caveat => caveat is { Code: "missing-limit", Route: "tba" }).Message;
        var limit = message.Split("below ")[1].Split(" mg/m³")[0];

        var limited = TestStudy
            .Example("mma/tba.yaml")
            .Patched($"substances: {{methacrolein: {{limit: {limit} mg/m3}}}}");

        Near.Equal(
            TestStudy.Example("mma/i-c4.yaml").Assessed().Mixture.HazardQuotient.Value,
            limited.Assessed().Mixture.HazardQuotient.Value
        );
    }

    private static IEnumerable<int?> Ranks(string path) =>
        Mma.Measures.Single(measure => measure.Path == path).Routes.Select(route => route.Rank);
}
