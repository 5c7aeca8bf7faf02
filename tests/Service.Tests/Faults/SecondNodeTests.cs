using OccuHealth.Service.Audit;

namespace OccuHealth.Service.Tests.Faults;

public class SecondNodeTests(SharedService shared)
{
    [Fact]
    public async Task A_node_with_only_the_connection_string_shares_sign_in_and_revocation_and_warns_of_its_key()
    {
        await using var second = await RunningService.StartAsync(shared.Service.ConnectionString, shared.NewPath());
        var person = await shared.Service.AddPersonAsync();
        var there = person.Api with { Url = second.Url };
        using var browser = await FormBrowser.SignedInAsync(person);
        browser.Url = second.Url;

        (await browser.GetAsync("/account")).Expect(200);
        var token = (string)(await there.GetAsync("/api/v1/tokens"))["items"][0]["id"];
        (await shared.Admin.SendAsync("DELETE", $"/api/v1/tokens/{token}")).Expect(200);
        (await there.SendAsync("GET", "/api/v1/tokens")).Expect(401);
        Assert.Equal(0, (await shared.Service.CommandAsync("people", "disable", person.Name)).ExitCode);
        (await browser.GetAsync("/account")).Expect(302);

        var notice = await SigningKeyNotice.OfAsync(
            second.App.Services,
            outsideDatabase: true,
            TestContext.Current.CancellationToken
        );
        Assert.Contains("Audit__SigningKey", notice);
        Assert.Contains(shared.Service.Get<KeyRing>().Keys.Signer.Verifier.ToString(), notice);
    }
}
