namespace OccuHealth.Service.Tests.Routes;

public class CompareRoutesTests(SharedService shared)
{
    [Fact]
    public async Task A_project_and_a_file_are_ranked_together()
    {
        var run = await shared.Service.CommandAsync("routes", "mma-c3", TestStudy.PathOf("mma/c2-mp.yaml"), "--json");

        Assert.Equal(
            [("mma-c3", 2), ("c2-mp", 1)],
            run.Json["measures"][0]["routes"].AsArray().Select(route => ((string)route["id"], (int)route["rank"]))
        );
    }

    [Fact]
    public async Task A_workbook_is_ranked_as_the_project_that_it_was_exported_from()
    {
        var workbook = shared.NewPath(".xlsx");
        await shared.Service.CommandAsync("export", "mma-c3", "--format", "workbook", "--out", workbook);

        var run = await shared.Service.CommandAsync("routes", "mma-c3", workbook, "--json");

        Assert.Equal(
            [("mma-c3", 1), (Path.GetFileNameWithoutExtension(workbook), 1)],
            run.Json["measures"][0]["routes"].AsArray().Select(route => ((string)route["id"], (int)route["rank"]))
        );
    }

    [Fact]
    public async Task Someone_outside_a_project_cannot_compare_it()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Pid);
        var person = await shared.Service.AddPersonAsync(key, "viewer");

        (await person.Api.SendAsync("GET", $"/api/v1/routes?projects={key},porvoo")).Expect(404);
    }
}
