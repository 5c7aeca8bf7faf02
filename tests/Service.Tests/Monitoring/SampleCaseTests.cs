using System.Text.Json.Nodes;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Projections;

namespace OccuHealth.Service.Tests.Monitoring;

/// <summary>
/// The files in Cases are invented, and each was once misread. Fits with censored results are those of R's survreg; the
/// others
/// are worked out by hand.
/// </summary>
public class SampleCaseTests(SharedService shared)
{
    private const string Undated = "substance=benzene&unit=ppm&sample-kind=personal&duration=8 h";

    [Theory]
    [InlineData("parts-without-start.csv", "", "", 3, 0, 1.511, "non-compliant")]
    [InlineData("flag-above-loq.csv", "", "", 7, 1, 0.189, "non-compliant")]
    [InlineData("field-blank.csv", "", "", 2, 0, 0.0529, "undecided")]
    [InlineData("sample-time-minutes.csv", "", "", 3, 0, 1.802, "non-compliant")]
    [InlineData("twa-register.csv", "", "", 6, 0, 1.60, "non-compliant")]
    [InlineData("detected-column.csv", "", "", 6, 3, 0.144, "compliant")]
    [InlineData("cen-suffix.csv", "", Undated, 6, 3, 0.144, "compliant")]
    [InlineData("two-substances.csv", "--substance benzene", Undated, 4, 0, 0.596, "undecided")]
    [InlineData("summary-rows.csv", "", Undated, 3, 0, 0.0543, "compliant")]
    [InlineData("commented-row.html", "", Undated, 3, 0, 0.1442, "undecided")]
    [InlineData("wrong-column.csv", "", Undated, 6, 4, 0.0556, "non-compliant")]
    [InlineData("zero-with-lod.csv", "", Undated, 6, 2, 0.144, "non-compliant")]
    [InlineData("interval.csv", "", Undated, 6, 2, 0.197, "non-compliant")]
    [InlineData("trace-in-brackets.csv", "", Undated, 6, 1, 0.192, "non-compliant")]
    [InlineData("six-non-detects.csv", "", Undated, 6, 6, null, "compliant")]
    public async Task Both_ways_in_give_the_right_statistics(
        string name,
        string options,
        string query,
        int n,
        int censored,
        double? geometricMean,
        string verdict
    )
    {
        var group = await GroupAsync(await ImportedAsync(name, query), "benzene");

        Assert.Equal(verdict, (string)group["verdict"]);
        foreach (var statistics in new[] { (await StatsAsync(name, options)).Json, group["statistics"] })
        {
            Assert.Equal(
                (n, censored, verdict),
                ((int)statistics["n"], (int)statistics["censored"], (string)statistics["en689"]["verdict"])
            );
            Near.Equal(geometricMean ?? 1, (double?)statistics["geometricMean"] ?? 1, 4e-3);
        }
    }

    [Theory]
    [InlineData("lab-edd.csv", "", "", "<0.0006 mg/m3|0.0041 mg/m3|<0.0006 mg/m3|0.0027 mg/m3|0.0019 mg/m3", 1.09)]
    [InlineData("missing-code.csv", "", "", "0.0061 mg/m3|0.0074 mg/m3|0.0052 mg/m3", 6.169)]
    [InlineData("ppb-carbon.csv", "", "", "0.0003 ppm|0.0004 ppm", 0.3464)]
    [InlineData("dotted-time.csv", "", "", "0.0012 mg/m3|0.0019 mg/m3", 1.510)]
    [InlineData("substance-code.csv", "", "map=BZ%3Dbenzene", "0.0042 ppm|0.0031 ppm", 3.608)]
    [InlineData("wind-no-unit.csv", "", "wind-unit=m/s", "0.0042 ppm|0.0031 ppm", 3.608)]
    [InlineData("unit-in-words.csv", "", "", "0.0018 mg/m3|0.0006 ppm", 0)]
    public async Task Area_samples_are_read_as_they_are_meant(
        string name,
        string options,
        string query,
        string readings,
        double geometricMean
    )
    {
        var samples = await SamplesAsync(await ImportedAsync(name, query));
        var stats = await StatsAsync(name, options);

        Assert.Equal(readings.Split('|'), samples.Select(sample => sample.Reading()));
        if (geometricMean == 0)
        {
            Assert.Contains("more than one unit", stats.Error);
            return;
        }

        Near.Equal(geometricMean, (double)stats.Json["geometricMean"], 4e-3);
    }

    [Theory]
    [InlineData("lod-other-unit.csv", "Air volume", "Air volume")]
    [InlineData("osha-layout.csv", "needs its detection limit", "needs its detection limit")]
    [InlineData("long-table.csv", "--substance", "--sample-kind")]
    [InlineData("mixture.csv", "as a mixture", "")]
    [InlineData("substance-code.csv", "", "BZ=benzene")]
    [InlineData("wind-no-unit.csv", "", "--wind-unit")]
    public async Task What_a_file_leaves_open_is_asked(string name, string byStats, string byImport)
    {
        var stats = await StatsAsync(name, "");
        var import = await ImportAsync(await NewProjectAsync(), name, "");

        Assert.Equal((byStats.Length == 0 ? 0 : 2, byImport.Length == 0 ? 201 : 422), (stats.ExitCode, import.Status));
        Assert.Contains(byStats, stats.Error);
        Assert.Contains(byImport, import.Text);
    }

    [Fact]
    public async Task A_mixture_that_does_not_comply_reaches_the_gate_unless_its_parts_do_not_add()
    {
        var key = await ImportedAsync("mixture.csv");
        var mixture = await GroupAsync(key, "mixture");
        var indices = mixture["shifts"].AsArray().Select(shift => (double)shift["value"]).ToList();

        Assert.Equal(
            ("compliant", "non-compliant"),
            ((string)(await GroupAsync(key, "toluene"))["verdict"], (string)mixture["verdict"])
        );
        Assert.Equal((1.21, 1.325), (indices.Min(), indices.Max()));
        Assert.Equal("failed", await MeasuredCriterionAsync(key));

        await shared.Admin.PatchAsync(key, "substances: {xylene: {additive: false}}");
        Assert.Equal("passed", await MeasuredCriterionAsync(key));
        Assert.Contains((await shared.Admin.GetAsync($"{key}/gate"))["restsOn"].AsArray(), each =>
            (string)each["kind"] == "not-additive"
        );
    }

    [Fact]
    public async Task A_logger_s_minutes_are_joined_and_an_average_is_no_short_result()
    {
        var logged = await GroupAsync(await ImportedAsync("logger-minutes.csv"), "benzene");
        var averaged = await GroupAsync(await ImportedAsync("twa-register.csv"), "benzene");

        Assert.Equal("non-compliant", (string)logged["verdict"]);
        Near.Equal(13, (double)logged["shortTerm"]["highest"], 1e-9);
        Assert.Equal(
            "non-compliant",
            (string)(await StatsAsync("logger-minutes.csv", "", limit: "5")).Json["en689"]["verdict"]
        );
        Assert.Equal(
            ("undecided", "day"),
            ((string)averaged["shortTerm"]["verdict"], (string)averaged["shifts"][0]["timing"])
        );
    }

    [Fact]
    public async Task The_other_cases_come_out_right_once_answered()
    {
        var osha = await GroupAsync(await ImportedAsync("osha-layout.csv", "detection-limit=0.1 ppm"), "toluene");
        var times = await SamplesAsync(await ImportedAsync("dotted-time.csv"));
        var apart = await ImportedAsync("long-table.csv", Undated);
        var exploding = await GroupAsync(await ImportedAsync("utl-explodes.csv", Undated), "benzene");

        Near.Equal(21.9, (double)osha["shifts"][0]["value"], 1e-3);
        Assert.Equal(
            (3, 2),
            ((int)osha["samples"], (int)(await StatsAsync("osha-layout.csv", "--detection-limit 0.1")).Json["n"])
        );
        Assert.Equal([18, 19], times.Select(sample => sample.Start.Hour));
        Assert.Equal(3, (int)(await GroupAsync(apart, "xylene"))["statistics"]["n"]);
        Near.Equal(
            10.25,
            (double)(await StatsAsync("long-table.csv", "--substance toluene")).Json["geometricMean"],
            1e-3
        );
        Near.Equal(
            21.02,
            (double)(await StatsAsync("long-table.csv", "--substance Xylene")).Json["geometricMean"],
            1e-3
        );
        Assert.All([(await StatsAsync("utl-explodes.csv", "")).Json, exploding["statistics"]], statistics =>
        {
            Assert.Null(statistics["upperToleranceLimit"]);
            Assert.Contains("for a tolerance limit", statistics["notes"].ToJsonString());
        });
    }

    [Fact]
    public async Task All_questions_come_at_once_with_their_choices()
    {
        const string file =
            "Date,Worker,Substance,Result,Checked\n2025-03-03,W1,benzene,0.5,Y\n2025-03-04,W2,BZ,ND,N\n";

        var reply = (await shared.Admin.PostAsync($"{await NewProjectAsync()}/imports?reason=Results", file)).Expect(
            422
        );

        var questions = reply.Json["problems"].AsArray();
        Assert.Equal(
            ["detection-limit", "duration", "map", "map", "unit"],
            questions.Select(each => (string)each["option"]).Order()
        );
        Assert.Contains("Checked=detected", questions[0]["choices"].ToJsonString());
    }

    [Theory]
    [InlineData("stand_aihand.csv", Undated, 15)]
    [InlineData("epa2009-ex15-1-manganese.csv", Undated, 25)]
    [InlineData("expostats_tool3_example.csv", Undated, 283)]
    [InlineData("more/styrene_workers.csv", "map=Styr%3Dtoluene&duration=8 h", 103)]
    [InlineData(
        "more/expoquimr_template.xlsx",
        "sheet=2&map=type%3Dshift&other-substances=skip&sample-kind=personal",
        16
    )]
    public async Task Public_files_import_once_their_questions_are_answered(string name, string answers, int samples)
    {
        var key = await NewProjectAsync();
        var file = await File.ReadAllBytesAsync(
            Repository.PublicData($"monitoring/{name}"),
            TestContext.Current.CancellationToken
        );

        var asked = (await shared.Admin.PostAsync($"{key}/imports?reason=Results", file)).Expect(422);
        (await shared.Admin.PostAsync($"{key}/imports?reason=Results&{answers}", file)).Expect(201);

        Assert.All(asked.Json["problems"].AsArray(), question => Assert.NotNull(question["option"]));
        Assert.Equal(samples, (await SamplesAsync(key)).Count);
        (await shared.Admin.PostAsync($"{key}/imports?reason=Again&{answers}", file)).Expect(200);
    }

    [Fact]
    public async Task Times_and_periods_follow_the_site_s_zone()
    {
        var key = await NewProjectAsync();
        await shared.Admin.PatchAsync(key, "site: {timeZone: Australia/Sydney}");
        (
            await shared.Admin.PostAsync(
                $"{key}/imports?reason=Results",
                "Date,Start,End,Worker,Benzene (ppm)\n2025-03-03,06:00,14:00,W1,2\n"
            )
        ).Expect(201);

        Assert.Single((await shared.Admin.GetAsync($"{key}/compliance?since=2025-03-03"))["groups"].AsArray());
        Assert.Empty((await shared.Admin.GetAsync($"{key}/compliance?until=2025-03-02"))["groups"].AsArray());
    }

    private static string Case(string name) => Repository.File($"tests/Service.Tests/Monitoring/Cases/{name}");

    private static Task<CommandRun> StatsAsync(string name, string options, string limit = "1") =>
        CommandRun.OfAsync([
            "stats",
            Case(name),
            "--json",
            "--limit",
            limit,
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);

    private Task<string> NewProjectAsync() =>
        shared.Admin.CreateAsync("../tests/Service.Tests/Monitoring/Cases/study.yaml");

    private Task<Reply> ImportAsync(string key, string name, string query) =>
        shared.Admin.PostAsync($"{key}/imports?reason=Results&time-zone=UTC&{query}", File.ReadAllText(Case(name)));

    private async Task<string> ImportedAsync(string name, string query = "")
    {
        var key = await NewProjectAsync();
        (await ImportAsync(key, name, query)).Expect(201);
        return key;
    }

    private async Task<JsonNode> GroupAsync(string key, string substance) =>
        (await shared.Admin.GetAsync($"{key}/compliance"))["groups"]
            .AsArray()
            .Single(group => (string)group["substance"] == substance);

    private async Task<string> MeasuredCriterionAsync(string key) =>
        (string)
            (await shared.Admin.GetAsync($"{key}/gate"))["criteria"]
                .AsArray()
                .Single(each => (string)each["id"] == "measured-exposure")["verdict"];

    private async Task<List<Sample>> SamplesAsync(string key)
    {
        var cancel = TestContext.Current.CancellationToken;
        var state = await shared.Service.Get<ProjectReader>().StateAsync(key, RevisionChoice.Latest, cancel);
        return
        [
            .. (await shared.Service.Get<SampleReader>().LedgerAsync(state, cancel)).Entries.Select(entry =>
                entry.Sample
            ),
        ];
    }
}
