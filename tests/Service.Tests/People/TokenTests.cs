namespace OccuHealth.Service.Tests.People;

public class TokenTests(SharedService shared)
{
    [Theory]
    [InlineData("revoke", "revoked")]
    [InlineData("expire", "expired")]
    public async Task A_token_works_until_it_is_ended_and_cannot_be_prolonged(string verb, string status)
    {
        var person = await shared.Service.AddPersonAsync();
        var issued = (await CommandRun.OfAsync(person.Api, "token", "issue", "nightly job", "--days", "30", "--json")).Json;
        var (id, api) = ((string)issued["id"], person.Api with { Token = (string)issued["token"] });

        Assert.Contains("cannot be prolonged", (await CommandRun.OfAsync(api, "token", "expire", id, "--days", "31")).Error);
        Assert.Equal(0, (await CommandRun.OfAsync(api, "token", "expire", id, "--days", "7")).ExitCode);
        Assert.Equal(0, (await CommandRun.OfAsync(api, "token", verb, id)).ExitCode);

        (await api.SendAsync("GET", "/api/v1/tokens")).Expect(401);
        (await person.Api.PostAsync($"/api/v1/tokens/{id}/expiry", new { days = 1 })).Expect(409);
        var listed = (await CommandRun.OfAsync(person.Api, "token", "list")).Out;
        Assert.Matches($"{id}.*nightly job.*{status}", listed);
        Assert.DoesNotContain(api.Token, listed + await shared.Admin.GetAsync("/api/v1/access-changes"));
    }

    [Fact]
    public async Task Only_an_administrator_reaches_the_tokens_of_others()
    {
        var (holder, other) = (await shared.Service.AddPersonAsync(), await shared.Service.AddPersonAsync());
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
    public async Task A_lifetime_has_bounds(int days) => (await shared.Admin.PostAsync("/api/v1/tokens", new { name = "x", days })).Expect(422);
}
