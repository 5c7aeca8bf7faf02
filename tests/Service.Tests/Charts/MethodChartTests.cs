using System.Xml.Linq;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Risk;
using OccuHealth.Domain.Routes;
using OccuHealth.Domain.Statistics;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Charts;
using OccuHealth.Service.Methods.Chronic;
using OccuHealth.Service.Methods.Enclosures;
using OccuHealth.Service.Methods.Releases;
using OccuHealth.Service.Monitoring;
using OccuHealth.Service.Routes;

namespace OccuHealth.Service.Tests.Charts;

public sealed class MethodChartTests
{
    private const string Markup = "<script>&\"</svg>";

    [Theory]
    [InlineData(2, 0)]
    [InlineData(0.8, 0.2)]
    public void The_year_curve_meets_the_assessment_at_the_limit(double shape, double calm)
    {
        var study = TestStudy
            .Example(TestStudy.Pid)
            .Patched(
                $"site: {{wind: {{speed: null, weibull: {{shape: {shape}, scale: 5 m/s}}, "
                    + $"height: 10 m, calmFraction: {calm}}}}}"
            );
        var risk = study.Assessed().Substances["benzene"];

        Assert.Equal(
            risk.HoursPerYearOverLimit!.Value.Value,
            8760 * WindShare.Over(study)(risk.ConcentrationMgPerM3!.Value.Value, risk.LimitMgPerM3!.Value.Value),
            1e-3
        );
        Drawn(YearCharts.All(study, study.Assessed()));
        Assert.Single(Drawn(WindCharts.All(study)));
    }

    [Fact]
    public void Nothing_is_drawn_of_nothing()
    {
        var assessment = Study.Blank.Assessed();

        Assert.Empty(
            WindCharts
                .All(Study.Blank)
                .Concat(YearCharts.All(Study.Blank, assessment))
                .Concat(ReleaseCharts.All(assessment))
                .Concat(EnclosureCharts.All(assessment))
                .Concat(MonitoringCharts.All("benzene", new()))
        );
    }

    [Fact]
    public void Names_stay_text()
    {
        var acute = TestStudy.Example("acute.yaml").Assessed();
        acute = acute with
        {
            Releases = acute.Releases.Set(Markup, acute.Releases["day-tank"]),
            Enclosures = acute.Enclosures.Remove("pump-room").Set(Markup, acute.Enclosures["pump-room"]),
        };
        var routes = RouteComparison.Of([
            new(Markup, TestStudy.Example("mma/tba.yaml")),
            new("other", TestStudy.Example("mma/c2-pa.yaml")),
        ]);

        Assert.All(
            Drawn([.. ReleaseCharts.All(acute), .. EnclosureCharts.All(acute), .. RouteCharts.All(routes)]),
            svg =>
            {
                Assert.Empty(svg.Descendants("script"));
                Assert.Contains(Markup, svg.Value + svg.Attribute("aria-label")!.Value, StringComparison.Ordinal);
            }
        );
    }

    [Fact]
    public void A_lone_non_detect_is_drawn_as_a_triangle()
    {
        var result = new SubstanceReconciliation
        {
            Used = 1,
            Pairs = [new(Markup, DateTimeOffset.UnixEpoch, 0.5, Censoring.Below, 0.5)],
        };

        Assert.All(Drawn(MonitoringCharts.All(Markup, result)), svg =>
            Assert.Single(svg.Elements("polygon"), mark => mark.Value == $"{Markup}: <0.500 mg/m³")
        );
    }

    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(2, 1.0, 1.0000001)]
    [InlineData(2, 0.01, 3.0, 40.0)]
    public void Few_results_still_draw(int charts, params double[] values)
    {
        var statistics = ExposureStatistics.Of([.. values.Select(value => new Observation(value))], 5, new(1, 3));
        var group = new GroupCompliance
        {
            Group = Markup,
            Substance = "benzene",
            Verdict = En689Verdict.Undecided,
            Reason = "",
            Unit = "ppm",
            Samples = values.Length,
            Statistics = statistics,
        };

        Assert.Equal(charts, Drawn(ComplianceCharts.All(group)).Count);
    }

    private static List<XElement> Drawn(IEnumerable<Chart> charts)
    {
        var all = charts.ToList();
        Assert.NotEmpty(all);
        Assert.All(all, chart => Assert.DoesNotMatch("NaN|Infinity|∞", chart.Markup));
        return all.ConvertAll(chart => XElement.Parse(chart.Markup));
    }
}
