namespace OccuHealth.Browser.Tests;

/// <summary>A new installation, used through its pages alone.</summary>
public class JourneyTests(SharedService shared, Chromium chromium)
{
    [Fact]
    public async Task From_the_first_sign_in_to_a_bundle_that_verifies()
    {
        await using var service = await shared.StartAnotherAsync();
        await using var owner = await Visitor.ArriveAsync(chromium, service);
        await using var reviewer = await Visitor.ArriveAsync(chromium, service);

        await owner.SetPasswordAsync(service.PasswordLink);
        await owner.InspectAsync();
        await CreateStudyAsync(owner);
        await ImportAsync(
            owner,
            Repository.File("examples/tutorial/streams.csv"),
            "Mass balance",
            ("components", "BEN=benzene; TOL=toluene")
        );
        await ImportAsync(
            owner,
            Repository.File("examples/tutorial/pid.xml"),
            "First issue of the P&ID",
            ("lines", "L-101=FEED; L-102=PRODUCT")
        );
        await EditAsync(owner);
        await ImproveAsync(owner);
        await SubmitAsync(owner);
        await ApproveAsync(reviewer, await reviewer.SetPasswordAsync(await InviteReviewerAsync(owner)));
        await ImportAsync(
            owner,
            shared.NewFile(
                "start,end,substance,result "
                    + "(ppm),kind,point\n2025-01-01T06:00Z,2025-01-01T14:00Z,benzene,0.038,area,east\n",
                ".csv"
            ),
            "An invented result"
        );
        await owner.Page.GotoAsync("/projects/station/samples");
        await owner.SeeAsync("0.038");
        await AnswerQuestionsAsync(owner);
        await VerifyBundleAsync(reviewer);

        owner.AssertNoFaults();
        reviewer.AssertNoFaults();
    }

    private static async Task AnswerQuestionsAsync(Visitor owner)
    {
        var file = "Date,Worker,Benzene (ppm),Checked\n2025-03-03,W1,0.5,Y\n2025-03-04,W2,0.1,N\n"u8.ToArray();
        await owner.Page.GotoAsync("/projects/station/import");
        await owner
            .Page.Locator("input[type=file]")
            .SetInputFilesAsync(
                new Microsoft.Playwright.FilePayload
                {
                    Name = "invented.csv",
                    MimeType = "text/csv",
                    Buffer = file,
                }
            );
        await owner.PressAsync("Preview");
        await owner.SeeAsync("The file leaves these questions open");
        await owner.InspectAsync();

        await owner.Page.Locator("select[name='answer.map']").SelectOptionAsync("Checked=detected");
        await owner.Page.Locator("select[name='answer.duration']").SelectOptionAsync("8 h");
        await owner.PressAsync("Preview with these answers");
        await owner.SeeAsync("<0.1 ppm");
        await owner.FillAsync("Reason", "Personal samples");
        await owner.PressAsync("Record as a revision");
        await owner.Page.WaitForURLAsync("**/history");
    }

    private static async Task CreateStudyAsync(Visitor owner)
    {
        await owner.Page.Locator("main a[href='/projects/new']").First.ClickAsync();
        await owner.Page.WaitForURLAsync("**/projects/new");
        await owner.FillAsync("Key", "station");
        await owner.Field("File").SetInputFilesAsync(Repository.File("examples/tutorial/plant.yaml"));
        await owner.PressAsync("Create the project");
        await owner.SeeAsync("Benzene valve station");
    }

    private static async Task EditAsync(Visitor owner)
    {
        await owner.Page.GotoAsync("/projects/station/design?section=site");
        await owner.FollowAsync("Edit site");
        await owner.FillAsync("Plot width", "12 kg");
        await owner.PressAsync("Preview");
        await Expect(owner.Field("Plot width")).ToHaveAttributeAsync("aria-invalid", "true");

        await owner.FillAsync("Plot width", "12 m");
        await owner.PressAsync("Preview");
        await owner.SeeAsync("Figures that would change");
        await owner.InspectAsync();
        await owner.FillAsync("Reason", "The plot as surveyed");
        await owner.PressAsync("Save");
        await owner.Page.WaitForURLAsync(url => url.Contains("saved=4"));
        await owner.SeeAsync("12 m");
    }

    private static async Task ImportAsync(
        Visitor owner,
        string file,
        string reason,
        params (string Name, string Value)[] options
    )
    {
        await owner.FollowAsync("Import");
        await owner.Page.Locator("input[type=file]").SetInputFilesAsync(file);
        await owner.Page.GetByText("Options, for when").ClickAsync();
        foreach (var (name, value) in options)
        {
            await owner.Page.Locator($"input[name={name}]").FillAsync(value);
        }

        await owner.PressAsync("Preview");
        await owner.SeeAsync("Nothing is recorded yet");
        await owner.InspectAsync();
        await owner.FillAsync("Reason", reason);
        await owner.PressAsync("Record as a revision");
        await owner.Page.WaitForURLAsync("**/history");
        await owner.SeeAsync(reason);
    }

    private static async Task ImproveAsync(Visitor owner)
    {
        await owner.FollowAsync("Improve");
        await owner.Field("Meet").SelectOptionAsync("gate");
        await owner.PressAsync("Find replacements");
        await owner.FillAsync("Reason", "Valves with non-rising stems");
        await owner.PressAsync("Record these replacements");
        await owner.Page.WaitForURLAsync("**/compare");
    }

    private static async Task SubmitAsync(Visitor owner)
    {
        await owner.FollowAsync("Review");
        await owner.FillAsync("What the reviewer should know", "Ready for the P&ID gate");
        await owner.PressAsync("Submit for review");
        await owner.SeeAsync("waits for a decision");
        await Expect(owner.Page.GetByRole(AriaRole.Button, new() { Name = "Sign as" })).ToHaveCountAsync(0);
    }

    /// <returns>The reviewer's one-time link.</returns>
    private static async Task<string> InviteReviewerAsync(Visitor owner)
    {
        await owner.Page.GotoAsync("/people");
        await owner.FillAsync("Name or e-mail", "reviewer");
        await owner.PressAsync("Invite");
        var link = await owner.Page.Locator("[role=status] pre").InnerTextAsync();

        await owner.Page.GotoAsync("/projects/station/people");
        await owner.FillAsync("Account's name", "reviewer");
        await owner.Page.Locator("select[name=role]").SelectOptionAsync("reviewer");
        await owner.PressAsync("Give the role");
        await Expect(owner.Page.GetByRole(AriaRole.Cell, new() { Name = "reviewer" }).First).ToBeVisibleAsync();
        return link;
    }

    private static async Task ApproveAsync(Visitor reviewer, string password)
    {
        await reviewer.Page.GotoAsync("/projects/station/review");
        await reviewer.SeeAsync("Ready for the P&ID gate");
        await reviewer.InspectAsync();
        await reviewer.FillAsync("Reason for the decision", "Every criterion is met");
        await reviewer.Page.GetByRole(AriaRole.Radio, new() { Name = "Approve" }).First.CheckAsync();
        await reviewer.FillAsync("Your password", password);
        await reviewer.PressAsync("Sign as reviewer");
        await reviewer.SeeAsync("Signed decisions (1)");
        await reviewer.SeeAsync("approved by reviewer");
    }

    private async Task VerifyBundleAsync(Visitor reviewer)
    {
        await reviewer.FollowAsync("Audit");
        await reviewer.SeeAsync("Verified:");
        var key = await reviewer
            .Page.Locator("section", new() { HasText = "Verifier key" })
            .Locator("pre")
            .InnerTextAsync();
        var download = await reviewer.Page.RunAndWaitForDownloadAsync(() =>
            reviewer.Page.GetByText("Download the audit bundle").ClickAsync()
        );
        var bundle = shared.NewPath(".zip");
        await download.SaveAsAsync(bundle);

        var run = await CommandRun.OfAsync("verify", bundle, "--key", key);
        Assert.True(run.ExitCode == 0, run.Out + run.Error);
        Assert.Contains("Verified: 9 revisions", run.Out);
    }
}
