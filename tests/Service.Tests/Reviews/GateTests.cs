using System.Security.Cryptography;
using System.Text.Json;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Commands;

namespace OccuHealth.Service.Tests.Reviews;

public class GateTests(SharedService shared)
{
    // Invented. 10 m × 7 m × 4 m/s is 280 m³/s, so 280 mg/s gives 1 mg/m³: a quarter of the limit, and over the
    // carcinogen benchmark.
    public const string Plant = """
        name: Test plant
        stage: simple-pfd
        substances: {a: {limit: 4 mg/m3, carcinogen: true, slopeFactor: 0.0001}}
        declaredEmissions: {a: {rate: 1.008 kg/h}}
        site: {plotWidth: 10 m, wind: {speed: 4 m/s}}
        """;

    private static readonly Dictionary<string, string> Waiver = new()
    {
        ["carcinogen-benchmark"] = "Sealless pumps are on order",
    };

    private ApiClient Admin => shared.Admin;

    [Fact]
    public async Task An_approval_needs_an_independent_reviewer_their_password_and_a_waiver_and_binds_the_leaf()
    {
        var (key, reviewer) = await SubmittedAsync();
        var body = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                submission = 2,
                outcome = "approved",
                reason = "Fine",
                waivers = Waiver,
                password = reviewer.Password,
            }
        );

        Assert.Equal(
            key,
            (string)Assert.Single((await reviewer.Api.GetAsync("/api/v1/reviews"))["items"].AsArray())["key"]
        );
        (await DecideAsync(key, reviewer with { Password = "not the password" }, 2, Waiver)).Expect(403);
        Assert.Contains("waivers.carcinogen-benchmark", (await DecideAsync(key, reviewer, 2, [])).Expect(422).Text);
        (await DecideAsync(key, reviewer, 1, Waiver)).Expect(409);
        (await reviewer.Api.PostAsync($"{key}/gate/decisions", body, "once")).Expect(201);
        Assert.Equal(3, (int)(await reviewer.Api.PostAsync($"{key}/gate/decisions", body, "once")).Json["revision"]);
        (await DecideAsync(key, reviewer, 2, Waiver)).Expect(409);

        var leaves = await shared.Service.Get<ProjectLog>().LeavesAsync(key, 3, default).ToListAsync();
        var decision = Assert.Single((await Admin.GetAsync($"{key}/gate/decisions"))["items"].AsArray());
        Assert.Equal(Convert.ToBase64String(SHA256.HashData([0, .. leaves[0]])), (string)decision["leaf"]["leafHash"]);
        Assert.Contains("I approve it at the Simple PFD gate", (string)decision["signature"]["meaning"]);
        Assert.DoesNotContain(reviewer.Password, System.Text.Encoding.UTF8.GetString(leaves[2]));
        Assert.DoesNotContain(
            Convert.ToHexStringLower(
                SHA256.HashData([
                    .. System.Text.Encoding.UTF8.GetBytes($"/api/v1/projects/{key}/gate/decisions\n"),
                    .. body,
                ])
            ),
            System.Text.Encoding.UTF8.GetString(leaves[2])
        );

        await Admin.PatchAsync(key, "name: Renamed");
        Assert.Equal("changed-since-approval", (string)(await Admin.GetAsync(key))["gate"]["status"]);
        Assert.Equal("approved", (string)(await Admin.GetAsync($"{key}/gate?revision=3"))["status"]);
        Assert.True((bool)(await Admin.GetAsync($"{key}/verification"))["ok"]);

        var owner = await shared.Service.AddPersonAsync(key, "owner");
        await owner.Api.PatchAsync(key, "name: Again");
        (await Admin.PostAsync($"{key}/gate/submissions", new { reason = "Again" })).Expect(201);
        Assert.Contains("design changes", (await DecideAsync(key, owner, 6, Waiver)).Expect(403).Text);
        Assert.Empty((await owner.Api.GetAsync("/api/v1/reviews"))["items"].AsArray());
    }

    [Fact]
    public async Task A_required_gate_stops_a_patch_a_whole_study_and_a_revert()
    {
        var (key, reviewer) = await SubmittedAsync();
        Assert.Equal(
            0,
            (await shared.Service.CommandAsync("gate", "criteria", key, "--required", "true", "-m", "Policy")).ExitCode
        );

        (await Admin.TryPatchAsync(key, 3, "stage: detailed-pfd")).Expect(409);
        (
            await Admin.PostAsync(
                $"{key}/revisions",
                new
                {
                    reason = "Skip",
                    baseRevision = 3,
                    study = TestStudy.Text(TestStudy.Pid),
                }
            )
        ).Expect(409);
        (await DecideAsync(key, reviewer, 2, Waiver)).Expect(201);
        await Admin.PatchAsync(key, "stage: detailed-pfd");
        await Admin.PatchAsync(key, "stage: simple-pfd");
        Assert.Contains("changed since revision 1 was approved", (
                await Admin.PostAsync(
                    $"{key}/revisions",
                    new
                    {
                        reason = "Back",
                        baseRevision = 6,
                        revertTo = 5,
                    }
                )
            ).Expect(409).Text);
    }

    [Fact]
    public async Task The_command_exits_1_until_the_failure_is_waived_and_shows_an_action_until_it_is_closed()
    {
        var (key, reviewer) = await SubmittedAsync();
        var service = shared.Service;
        string[] approve =
        [
            "gate",
            "approve",
            key,
            "2",
            "-m",
            "Fine",
            "--waive",
            "carcinogen-benchmark=Sealless pumps are on order",
        ];
        Terminal signing = new(TextWriter.Null, TextWriter.Null, name => name switch
            {
                "OCCUHEALTH_URL" => service.Url,
                "OCCUHEALTH_TOKEN" => reviewer.Api.Token,
                "OCCUHEALTH_PASSWORD" => reviewer.Password,
                _ => null,
            });

        Assert.Equal(1, (await service.CommandAsync("gate", key)).ExitCode);
        Assert.Equal(1, (await service.CommandAsync("gate", "submit", key, "-m", "Again")).ExitCode);
        Assert.Contains("OCCUHEALTH_PASSWORD", (await CommandRun.OfAsync(reviewer.Api, approve)).Error);
        Assert.Equal(0, await CommandLine.RunAsync(approve, signing));
        Assert.Equal(0, (await service.CommandAsync("gate", key, "--approved")).ExitCode);

        Assert.Equal(
            2,
            (
                await service.CommandAsync(
                    "gate",
                    "action",
                    key,
                    "Fit pumps",
                    "--owner",
                    "stranger",
                    "--due",
                    "2020-03-01"
                )
            ).ExitCode
        );
        Assert.StartsWith(
            "Raised action 4.",
            (
                await service.CommandAsync(
                    "gate",
                    "action",
                    key,
                    "Fit pumps",
                    "--owner",
                    reviewer.Name,
                    "--due",
                    "2020-03-01",
                    "--from",
                    "waiver:carcinogen-benchmark"
                )
            ).Out
        );
        await Admin.PatchAsync(key, "declaredEmissions: {a: {rate: 0.1 kg/h}}");
        var next = await service.CommandAsync("gate", "submit", key, "-m", "New pumps");
        Assert.Equal(0, next.ExitCode);
        Assert.Matches(@"Failed at 0\.250, waived[\s\S]*Fit pumps.*overdue.*Sealless", next.Out);
        Assert.Equal(1, (await service.CommandAsync("gate", key, "--approved")).ExitCode);
        await service.CommandAsync("gate", "close", key, "4", "-m", "Fitted");
        Assert.Empty((await service.CommandAsync("gate", "status", key, "--json")).Json["openActions"].AsArray());
        Assert.Contains("Sealless", (await service.CommandAsync("gate", "records", key)).Out);
    }

    [Fact]
    public async Task A_reviewer_signs_on_the_page_and_a_refusal_keeps_what_was_written_but_not_the_password()
    {
        var (key, reviewer) = await SubmittedAsync();
        using var browser = await FormBrowser.SignedInAsync(reviewer);
        var page = $"/projects/{key}/review";
        var form = $"submission=2&outcome=approved&reason=Looks+sound&password={reviewer.Password}";

        var refused = (await browser.PostAsync($"{page}?handler=decide", form)).Text;
        Assert.Contains("write why that is acceptable", refused);
        Assert.Contains("Looks sound</textarea>", refused);
        Assert.DoesNotContain(reviewer.Password, refused);
        (await browser.PostAsync($"{page}?handler=decide", $"{form}&waiver-carcinogen-benchmark=<b>On+order")).Expect(
            302
        );
        Assert.Contains("&lt;b&gt;On order", (await browser.GetAsync(page)).Expect(200).Text);
    }

    private static Task<Reply> DecideAsync(
        string key,
        TestPerson person,
        int submission,
        Dictionary<string, string> waivers
    ) =>
        person.Api.PostAsync(
            $"{key}/gate/decisions",
            new
            {
                submission,
                outcome = "approved",
                reason = "Fine",
                waivers,
                password = person.Password,
            }
        );

    private async Task<(string Key, TestPerson Reviewer)> SubmittedAsync()
    {
        var key = ApiClient.NewKey();
        (
            await Admin.PostAsync(
                $"{key}/revisions",
                new
                {
                    reason = "First",
                    baseRevision = 0,
                    study = Plant,
                }
            )
        ).Expect(201);
        (await Admin.PostAsync($"{key}/gate/submissions", new { reason = "Ready" })).Expect(201);
        return (key, await shared.Service.AddPersonAsync(key, "reviewer"));
    }
}
