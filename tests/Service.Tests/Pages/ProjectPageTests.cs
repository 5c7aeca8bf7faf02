namespace OccuHealth.Service.Tests.Pages;

public class ProjectPageTests(SharedService shared)
{
    [Fact]
    public async Task The_timeline_has_the_papers_three_estimates_and_its_measurement()
    {
        var timeline = await shared.Admin.GetAsync("porvoo/timeline");

        // Hassim, Pérez and Hurme (2010), in ppm; one ppm of benzene is 3.193 mg/m³.
        Assert.Equal([0.308, 0.194, 0.044], timeline["estimates"].AsArray().Select(estimate => Math.Round((double)estimate["concentrationMgPerM3"] / 3.193, 3)));
        Near.Equal(0.040 * 3.193, (double)Assert.Single(timeline["measured"].AsArray())["mgPerM3"]);
    }

    [Fact]
    public void The_answer_names_the_substance_its_share_of_the_limit_and_its_source()
    {
        var study = TestStudy.Example(TestStudy.SimplePfd);

        Assert.StartsWith(
            "Benzene comes closest to its exposure limit, at 30.3 % of it, which is over the benchmark for a carcinogen. The largest source is the unit stripper",
            Presentation.Conclusion.Of(study, study.Assessed()),
            StringComparison.Ordinal);
    }
}
