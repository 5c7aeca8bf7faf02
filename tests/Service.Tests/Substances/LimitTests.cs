using System.Text;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Limits;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Tests.Substances;

// The company limits here are invented.
public class LimitTests(SharedService shared)
{
    private readonly ApiClient _api = shared.Admin;

    private static string Study(string top = "") =>
        $$"""
            name: Library only
            stage: simple-pfd
            {{top}}
            substances: {benzene: {from: library}, toluene: {from: library} }
            declaredEmissions: {benzene: {rate: 1 kg/h, source: invented}, toluene: {rate: 1 kg/h, source: invented} }
            site: {plotWidth: 50 m}
            """;

    private static Domain.Values.Map<Domain.Library.ListedLimit> Read(string text) =>
        LimitListFile
            .Read(InputFile.FromBytes("list.csv", Encoding.UTF8.GetBytes(text)), "site", TableOptions.None)
            .Limits;

    [Fact]
    public async Task A_study_from_the_library_alone_assesses_and_explain_names_the_sources()
    {
        var file = shared.NewFile(Study(), ".yaml");
        var explained = await CommandRun.OfAsync("explain", file, "substances.benzene.hazardQuotient");
        var own = await CommandRun.OfAsync(
            "assess",
            file,
            "--json",
            "--limits",
            shared.NewFile("CAS,Limit\n108-88-3,50 mg/m3\n", ".csv")
        );

        Assert.Contains("NIOSH", explained.Out);
        Assert.Contains("ChemSep", explained.Out);
        Assert.Equal(50, (double)own.Json["substances"]["toluene"]["limitMgPerM3"]);
        Assert.Equal(0.3193, (double)own.Json["substances"]["benzene"]["limitMgPerM3"], 4);
        Assert.Matches(@"2015: at least \d+ years old", (await CommandRun.OfAsync("substance", "benzol")).Out);
    }

    [Fact]
    public async Task A_lowered_limit_changes_a_project_only_when_it_is_adopted()
    {
        var key = ApiClient.NewKey();
        var list = ApiClient.NewKey();
        Task<Reply> Import(string rows) =>
            _api.PostAsync($"/api/v1/limit-lists/{list}?reason=review", $"CAS;Limit (mg/m3);Year\n{rows}\n");
        Task<Reply> Send(int baseRevision) =>
            _api.PostAsync(
                $"{key}/revisions",
                new
                {
                    reason = "design",
                    baseRevision,
                    study = Study($"limitLists: [{list}, niosh]"),
                }
            );
        (await Import("71-43-2;2,8;2010")).Expect(201);
        (await Send(0)).Expect(201);
        (await Import("71-43-2;0,7;2024\n71-43-3;1;2024")).Expect(422);
        Assert.Equal(2, (int)(await Import("71-43-2;0,7;2024")).Expect(201).Json["version"]);
        (await Import("71-43-2;0,7;2024")).Expect(200);
        (await Send(1)).Expect(200);

        var viewer = await shared.Service.AddPersonAsync(key, "viewer");
        var effect = Assert.Single((await viewer.Api.GetAsync($"/api/v1/limit-impact?list={list}"))["items"].AsArray())[
            "substances"
        ][0];
        Assert.Equal(4, (double)effect["newHazardQuotient"] / (double)effect["hazardQuotient"], 9);

        Assert.Equal(
            "Recorded revision 2.",
            (await shared.Service.CommandAsync("limits", "adopt", key, "--list", list, "-m", "lowered")).Out.Trim()
        );
        var adopted = (await _api.GetAsync($"{key}/revisions/2/assessment"))["substances"]["benzene"];
        Assert.Equal((double)effect["newHazardQuotient"], (double)adopted["hazardQuotient"]);
        Assert.EndsWith("version 2", (string)adopted["limitSource"]);
        (await Send(2)).Expect(200);
        Assert.Contains("review", (await shared.Service.CommandAsync("limits", "list")).Out);
        Assert.Contains(
            key,
            (await shared.Service.CommandAsync("limits", "impact", "--substance", "benzene", "--limit", "0.2 ppm")).Out
        );
    }

    [Fact]
    public async Task An_engineer_tries_a_limit_on_the_page_and_adopts_it()
    {
        var key = await _api.CreateAsync(TestStudy.Pid);
        using var browser = await FormBrowser.SignedInAsync(await shared.Service.AddPersonAsync(key, "engineer"));
        const string Page = "/substances/impact?substance=benzene&limit=0.2+ppm";

        Assert.Contains("Toluene", (await browser.GetAsync("/substances?q=tolune")).Text);
        Assert.Contains($"{key}@1", (await browser.GetAsync(Page)).Text);
        await browser.PostAsync(Page, $"project={key}@1&source=invented&reason=lowered");
        Assert.Equal(
            "0.2 ppm",
            (string)(await _api.GetAsync($"{key}/revisions/2/study"))["substances"]["benzene"]["limit"]
        );
    }

    [Fact]
    public void A_list_reads_as_people_write_it()
    {
        var limits = Read(
            "Site limits\n\nSubstance;CAS No.;TWA (ppm);TWA "
                + "(mg/m³);Ceiling;Skin\nBenzene;71-43-2;0,2;0,66;;yes\nToluene;;-;76,8;;\nChlorine;7782-50-5;;;0,5 "
                + "ppm;no\n"
        );

        Assert.Equal(
            ("0.2 ppm", true, "76.8 mg/m3"),
            (limits["71-43-2"].Limit.Text, limits["71-43-2"].Skin, limits["108-88-3"].Limit.Text)
        );
        Assert.Equal((null, "0.5 ppm"), (limits["7782-50-5"].Limit, limits["7782-50-5"].CeilingLimit.Text));
    }

    [Theory]
    [InlineData("71-43-2,1", "no unit")]
    [InlineData("71-43-2,C 1 ppm", "not a limit")]
    [InlineData("71-43-2,0 ppm", "not a limit")]
    [InlineData("71-43-2,1 ppm\n71-43-2,2 ppm", "twice")]
    [InlineData("1971-43-02,1 ppm", "not a CAS number")]
    public void A_faulty_row_is_named(string rows, string message)
    {
        var problem = Assert.Single(Assert.Throws<InvalidInputException>(() => Read($"CAS,Limit\n{rows}\n")).Problems);

        Assert.Contains(message, problem.Message);
        Assert.Contains("row", problem.Path);
    }
}
