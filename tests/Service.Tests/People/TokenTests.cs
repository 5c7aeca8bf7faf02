namespace OccuHealth.Service.Tests.People;

public class TokenTests(SharedService shared)
{
    [Theory]
    [InlineData("revoke", "revoked")]
    [InlineData("expire", "expired")]
    public async Task A_token_works_until_it_is_ended_and_cannot_be_prolonged(string verb, string status)
    {
        var person = await shared.Service.AddPersonAsync();
        var issued = (
            await CommandRun.OfAsync(person.Api, "token", "issue", "nightly job", "--days", "30", "--json")
        ).Json;
        var id = (string)issued["id"];
        var api = person.Api with { Token = (string)issued["token"] };

        Assert.Contains(
            "cannot be prolonged",
            (await CommandRun.OfAsync(api, "token", "expire", id, "--days", "31")).Error
        );
        Assert.Equal(0, (await CommandRun.OfAsync(api, "token", "expire", id, "--days", "7")).ExitCode);
        Assert.Equal(0, (await CommandRun.OfAsync(api, "token", verb, id)).ExitCode);

        (await api.SendAsync("GET", "/api/v1/tokens")).Expect(401);
        (await person.Api.PostAsync($"/api/v1/tokens/{id}/expiry", new { days = 1 })).Expect(409);
        var listed = (await CommandRun.OfAsync(person.Api, "token", "list")).Out;
        Assert.Matches($"{id}.*nightly job.*{status}", listed);
        Assert.DoesNotContain(api.Token, listed + await shared.Admin.GetAsync("/api/v1/access-changes"));
    }

    [Fact]
    public async Task The_account_page_shows_a_token_once_and_revokes_it()
    {
        var person = await shared.Service.AddPersonAsync();
        using var browser = await FormBrowser.SignedInAsync(person);

        var page = (await browser.PostAsync("/account?handler=Issue", "purpose=laptop&days=5")).Expect(200).Text;
        var api = person.Api with
        {
            Token = System.Text.RegularExpressions.Regex.Match(page, @"<pre>(oh_[\w-]+)").Groups[1].Value,
        };
        var id = (string)(await api.GetAsync("/api/v1/tokens"))["items"][1]["id"];

        Assert.DoesNotContain(api.Token, (await browser.GetAsync("/account")).Text);
        Assert.Equal("/account", (await browser.PostAsync("/account?handler=Revoke", $"id={id}")).Expect(302).Text);
        (await api.SendAsync("GET", "/api/v1/tokens")).Expect(401);
    }

    [Fact]
    public async Task Only_an_administrator_reaches_the_tokens_of_others()
    {
        var holder = await shared.Service.AddPersonAsync();
        var other = await shared.Service.AddPersonAsync();
        var id = (string)(await holder.Api.GetAsync("/api/v1/tokens"))["items"][0]["id"];

        (await other.Api.SendAsync("GET", $"/api/v1/tokens?account={holder.Name}")).Expect(403);
        (await other.Api.PostAsync("/api/v1/tokens", new { name = "x", account = holder.Name })).Expect(403);
        (await other.Api.PostAsync($"/api/v1/tokens/{id}/expiry", new { days = 0 })).Expect(404);
        (await other.Api.SendAsync("DELETE", $"/api/v1/tokens/{id}")).Expect(404);
        (await shared.Admin.SendAsync("DELETE", $"/api/v1/tokens/{id}")).Expect(200);
        (await holder.Api.SendAsync("GET", "/api/v1/tokens")).Expect(401);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(int.MaxValue)]
    public async Task A_lifetime_has_bounds(int days) =>
        (await shared.Admin.PostAsync("/api/v1/tokens", new { name = "x", days })).Expect(422);
}
