namespace OccuHealth.Browser.Tests;

public class ReadmeScreenshot(SharedService shared, Chromium chromium)
{
    // Explicit, since it writes into the checkout: ops/screenshot asks for it.
    [Fact(Explicit = true)]
    public async Task Shows_the_project_page()
    {
        await using var visitor = await Visitor.AdministratorAsync(chromium, shared.Service, "hygienist");
        await visitor.Page.SetViewportSizeAsync(1280, 1000);
        await visitor.Page.GotoAsync("/projects/porvoo-monitoring");
        await Expect(visitor.Page.Locator("main svg").First).ToBeVisibleAsync();
        visitor.AssertNoFaults();

        await visitor.Page.ScreenshotAsync(new() { Path = Repository.File("docs/project.png") });
    }
}
