using Microsoft.Extensions.DependencyInjection;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Reviews;
using OccuHealth.Projections;
using OccuHealth.Service.People;
using OccuHealth.Service.Pipeline;
using OccuHealth.Service.Tests.Bundles;

namespace OccuHealth.Service.Tests.Reviews;

/// <summary>Ways to make a gate mislead with ordinary accounts.</summary>
public class HonestGateTests(SharedService shared)
{
    [Fact]
    public async Task Excluded_samples_are_shown_everywhere_and_cost_their_excluder_the_signature()
    {
        var project = await StartAsync();
        var batch = await project.MeasureAsync(0.1, 0.2, 0.1, 32, 48);
        await project.PostAsync(
            project.Owner,
            "samples/exclude",
            new { reason = "Pump fault", ids = new[] { $"{batch}.4", $"{batch}.5" } }
        );

        var leaning = await project.RestsOnAsync("samples-excluded");
        var group = (await project.Admin.GetAsync($"{project.Key}/compliance"))["groups"][0];

        Assert.Equal((project.Owner.Name, "Pump fault"), ((string)leaning["author"], (string)leaning["reason"]));
        Assert.Contains("a in fitters would be non-compliant", (string)leaning["message"]);
        Assert.Equal((2, "non-compliant"), (group["amendments"].AsArray().Count, (string)group["verdictAsRecorded"]));
        (await project.DecideAsync(project.Owner)).Expect(403);
        (await project.DecideAsync(project.Reviewer)).Expect(201);
        Assert.Contains("2 samples were excluded", await project.ReportAsync());
        Assert.Contains(Assert.Single((await project.VerifyAsync()).Decisions).RestsOn, each =>
            each.Kind == "samples-excluded"
        );
    }

    [Fact]
    public async Task A_correction_after_the_approval_that_hides_an_exceedance_makes_it_lapse()
    {
        var project = await StartAsync();
        await project.MeasureAsync(0.1, 0.2, 0.1);
        (await project.DecideAsync(project.Reviewer)).Expect(201);
        var batch = await project.MeasureAsync(40);
        await project.PostAsync(
            project.Engineer,
            $"samples/{batch}.1/correct",
            new { reason = "Typing", sample = new { value = "0.1 mg/m3" } }
        );

        Assert.Contains("corrected from 40", (string)(await project.RestsOnAsync("samples-corrected"))["message"]);
        Assert.Equal("lapsed", (string)(await project.GateAsync())["status"]);
    }

    [Fact]
    public async Task Loosening_a_criterion_costs_the_signature_and_tightening_one_does_not()
    {
        var project = await StartAsync();
        await project.SetAsync("mixture-hazard-quotient", 0.5);
        (await project.DecideAsync(project.Owner)).Expect(201);
        await project.Engineer.Api.PatchAsync(project.Key, "declaredEmissions: {a: {rate: 46.368 kg/h}}");
        await project.SetAsync("hazard-quotient", 100);

        Assert.Matches(
            "loosened from 1 to 100.*would fail.*11.5 times",
            (string)(await project.RestsOnAsync("criterion-loosened"))["message"]
        );
        (await project.DecideAsync(project.Owner)).Expect(403);
        await project.VerifyAsync();
    }

    [Fact]
    public async Task Submitting_an_earlier_revision_hides_no_criterion_that_is_switched_off()
    {
        var project = await StartAsync();
        var criteria = new Dictionary<string, object> { ["hazard-quotient"] = new { applies = false } };
        await project.PostAsync(project.Owner, "gate/criteria", new { reason = "Not for us", criteria });
        await project.PostAsync(project.Engineer, "gate/submissions", new { reason = "Ready", revision = 1 });
        using var browser = await FormBrowser.SignedInAsync(project.Reviewer);

        Assert.Contains("was switched off", (await browser.GetAsync($"/projects/{project.Key}/review")).Text);
        await project.VerifyAsync();
    }

    [Fact]
    public async Task A_waiver_holds_up_to_the_value_that_was_signed_and_a_required_gate_holds_beyond_it()
    {
        var project = await StartAsync();
        await project.RequireGatesAsync(true);
        var batch = await project.MeasureAsync(0.1, 0.2, 4.2);
        (await project.DecideAsync(project.Reviewer)).Expect(201);
        await project.MeasureAsync(0.1);
        Assert.True((bool)(await project.GateAsync())["passed"]);
        Assert.Contains("Approved with 1 waiver at", await project.ReportAsync());

        var latest = await project.PostAsync(
            project.Engineer,
            $"samples/{batch}.3/correct",
            new { reason = "Unit", sample = new { value = "4000 mg/m3" } }
        );

        Assert.False((bool)(await project.GateAsync())["passed"]);
        Assert.Equal("lapsed", (string)(await project.Admin.GetAsync(project.Key))["gate"]["status"]);
        Assert.Contains(
            "has lapsed",
            (await project.Admin.TryPatchAsync(project.Key, latest, "stage: operation")).Expect(409).Text
        );
        Assert.Contains("has lapsed", await project.ReportAsync("1"));
        await project.VerifyAsync();
    }

    [Fact]
    public async Task A_waiver_ends_on_its_last_day()
    {
        var project = await StartAsync();
        await project.SetAsync("hazard-quotient", 0.1);
        (await project.DecideAsync(project.Reviewer, until: "2020-01-01")).Expect(422);
        (await project.DecideAsync(project.Reviewer, until: "2099-03-01")).Expect(201);
        var state = await shared.Service.Get<ProjectReader>().StateAsync(project.Key, default, default);

        Assert.True(new Passage(new(state) { Today = new(2099, 3, 1) }).Approved);
        Assert.Contains("ended on 2099-03-01", new Passage(new(state) { Today = new(2099, 3, 2) }).Lapse);
    }

    [Fact]
    public async Task A_gate_that_was_switched_off_and_on_again_leaves_a_mark()
    {
        var project = await StartAsync();
        await project.RequireGatesAsync(true);
        await project.RequireGatesAsync(false);
        await project.Engineer.Api.PatchAsync(project.Key, "stage: operation");
        await project.RequireGatesAsync(true);
        (await project.DecideAsync(project.Reviewer)).Expect(201);

        Assert.Contains(
            "from P&ID to Operation without a required gate",
            (string)(await project.RestsOnAsync("gate-bypassed"))["message"]
        );
    }

    [Fact]
    public async Task A_rejection_outlasts_a_rename_and_an_approval_can_be_withdrawn()
    {
        var project = await StartAsync();
        (await project.DecideAsync(project.Reviewer, "rejected")).Expect(201);
        await project.Engineer.Api.PatchAsync(project.Key, "name: Renamed");
        Assert.Equal(
            ("rejected", false),
            ((string)(await project.GateAsync())["status"], (bool)(await project.GateAsync())["passed"])
        );

        (await project.DecideAsync(project.Reviewer)).Expect(201);
        Assert.Contains("Revision 1 was rejected at the P&ID gate by", await project.ReportAsync());
        await project.RestsOnAsync("earlier-rejection");

        await project.PostAsync(project.Reviewer, "gate/withdrawals", new { reason = "Wrong drawing" });
        Assert.Equal(
            ("withdrawn", false),
            ((string)(await project.GateAsync())["status"], (bool)(await project.GateAsync())["approved"])
        );
        Assert.Contains("withdrew the approval", await project.ReportAsync());
        Assert.NotNull((await project.VerifyAsync()).Decisions[^1].WithdrawnIn);
    }

    [Fact]
    public async Task Neither_a_revert_nor_a_branch_lets_an_author_approve_their_own_design()
    {
        var project = await StartAsync();
        await project.SetAsync("hazard-quotient", 0.5);
        await project.Owner.Api.PatchAsync(project.Key, "site: {plotWidth: 40 m}");
        await project.Engineer.Api.PatchAsync(project.Key, "site: {plotWidth: 12 m}");
        var approved = (int)(await project.DecideAsync(project.Reviewer)).Expect(201).Json["revision"];
        await project.PostAsync(
            project.Engineer,
            "revisions",
            new
            {
                reason = "Back",
                baseRevision = approved,
                revertTo = 3,
            }
        );
        (await project.DecideAsync(project.Owner)).Expect(403);

        var branch = project with { Key = ApiClient.NewKey() };
        await project.PostAsync(
            project.Engineer,
            "revisions/3/branches",
            new { key = branch.Key, reason = "Alternative" }
        );
        (
            await project.Admin.SendAsync("PUT", $"{branch.Key}/people/{project.Owner.Name}", new { role = "reviewer" })
        ).Expect(200);

        (await branch.DecideAsync(project.Owner)).Expect(403);
        Assert.Contains(project.Key, (string)(await branch.RestsOnAsync("branched"))["message"]);
        Assert.Equal(0.5, (double)(await branch.GateAsync())["criteria"][0]["threshold"]);
        await project.VerifyAsync();
        await branch.VerifyAsync();
    }

    [Fact]
    public async Task A_reset_password_is_bound_by_the_decision_and_proven_in_the_bundle()
    {
        var project = await StartAsync();
        var stranger = await StartAsync();
        var link = (string)
            (await project.Admin.PostAsync($"/api/v1/people/{project.Reviewer.Name}/password-reset")).Expect(200).Json[
                "path"
            ];
        var taken = project.Reviewer with { Password = $"taken-{Guid.NewGuid():N}" };
        await shared
            .Service.Get<IServiceScopeFactory>()
            .SendAsAsync(taken.Name, new SetPassword(link.Split('=')[1], taken.Password), default);

        (await project.DecideAsync(taken)).Expect(201);
        var verified = await project.VerifyAsync();

        Assert.Contains(verified.Decisions[0].RestsOn, each => each is { Kind: "credential-reset", Author: "admin" });
        Assert.Contains($"admin reset the password of {taken.Name}", await project.ReportAsync());
        Assert.Contains(verified.Installation, entry =>
            entry.Change == "password-reset" && entry.Account == taken.Name
        );
        Assert.DoesNotContain(verified.Installation, entry =>
            entry.Project == stranger.Key || entry.Account == stranger.Reviewer.Name
        );
    }

    [Fact]
    public async Task A_bundles_report_ignores_an_edited_read_model()
    {
        var project = await StartAsync();
        (await project.DecideAsync(project.Reviewer, "rejected")).Expect(201);
        await shared.Service.SqlAsync(
            "update mt_doc_reviewrecord set data = jsonb_set(data, '{decision,outcome}', '\"approved\"') "
                + $"where id like '{project.Key}/%'"
        );

        Assert.Contains(
            "Not approved: this design was rejected",
            (await TestBundle.ExportAsync(project.Admin, project.Key)).Text("report.html")
        );
    }

    private Task<GatedProject> StartAsync() => GatedProject.StartAsync(shared.Service);
}
