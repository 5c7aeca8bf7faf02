using System.Text.RegularExpressions;

namespace OccuHealth.Service.Tests.People;

public class AccountTests(SharedService shared)
{
    private const string Projects = "/api/v1/projects";

    [Fact]
    public async Task Disabling_holds_at_once_on_another_node_and_enabling_brings_back_only_the_password()
    {
        await using var other = await RunningService.StartAsync(
            shared.Service.ConnectionString,
            shared.Service.DataDirectory
        );
        var person = await shared.Service.AddPersonAsync();
        var api = person.Api with { Url = other.Url };
        using var browser = await FormBrowser.SignedInAsync(person);
        browser.Url = other.Url;
        (await browser.GetAsync("/")).Expect(200);
        (await api.SendAsync("GET", Projects)).Expect(200);

        foreach (var (verb, signIn) in new[] { ("disable", 200), ("enable", 302) })
        {
            Assert.Equal(0, (await shared.Service.CommandAsync("people", verb, person.Name)).ExitCode);
            (await browser.GetAsync("/")).Expect(302);
            (await api.SendAsync("GET", Projects)).Expect(401);
            (await browser.SignInAsync(person.Name, person.Password)).Expect(signIn);
        }
    }

    [Fact]
    public async Task A_reset_ends_the_password_the_cookie_and_earlier_links_and_its_link_works_once()
    {
        var person = await shared.Service.AddPersonAsync();
        using var browser = await FormBrowser.SignedInAsync(person);

        var earlier = (string)
            (await shared.Service.CommandAsync("people", "reset", person.Name, "--json")).Json["path"];
        var link = (string)(await shared.Service.CommandAsync("people", "reset", person.Name, "--json")).Json["path"];

        (await browser.GetAsync("/")).Expect(302);
        Assert.Contains("is wrong", (await browser.SignInAsync(person.Name, person.Password)).Text);
        (await (person.Api with { Token = link.Split('=')[1] }).SendAsync("GET", Projects)).Expect(401);
        Assert.Contains("has been used", (await browser.PostAsync(earlier, "password=a-new-long-password")).Text);
        Assert.Contains("12 to 1000", (await browser.PostAsync(link, "password=short")).Text);
        (await browser.PostAsync(link, "password=a-new-long-password")).Expect(302);
        (await browser.GetAsync("/")).Expect(200);
        Assert.Contains("has been used", (await browser.PostAsync(link, "password=another-long-password")).Text);
    }

    [Fact]
    public async Task Changing_a_password_needs_the_old_one_and_signs_out_other_browsers()
    {
        const string Odd = " 1234567890 ä&\" ";
        var person = await shared.Service.AddPersonAsync();
        using var here = await FormBrowser.SignedInAsync(person);
        using var elsewhere = await FormBrowser.SignedInAsync(person);

        Assert.Contains(
            "is wrong",
            (await here.PostAsync("/account?handler=Password", "password=wrong&newPassword=a-new-long-password")).Text
        );
        (
            await here.PostAsync(
                "/account?handler=Password",
                $"password={person.Password}&newPassword=a-new-long-password"
            )
        ).Expect(302);

        (await here.GetAsync("/")).Expect(200);
        (await elsewhere.GetAsync("/")).Expect(302);
        Assert.DoesNotContain(
            "Hash",
            (
                await person.Api.PostAsync(
                    "/api/v1/account/password",
                    new { password = "a-new-long-password", newPassword = Odd }
                )
            )
                .Expect(200)
                .Text
        );
        (await elsewhere.SignInAsync(person.Name, Odd)).Expect(302);
    }

    [Fact]
    public async Task The_last_administrator_stays_and_the_record_survives_a_rebuild()
    {
        await using var service = await shared.StartAnotherAsync();

        Assert.Contains("last administrator", (await service.CommandAsync("people", "disable", "admin")).Error);
        Assert.Contains("last administrator", (await service.CommandAsync("people", "demote", "admin")).Error);
        Assert.Contains(
            $"{service.Url}/set-password?token=",
            (await service.CommandAsync("people", "invite", "Deputy@example.org", "--administrator")).Out
        );
        Assert.Equal(0, (int)(await service.CommandAsync("rebuild", "--json")).Json["projects"]);
        Assert.Matches(
            @"(?s)admin\W+deputy@example.org\W+made administrator.*invited",
            (await service.CommandAsync("people", "changes")).Out
        );
        Assert.Equal(0, (await service.CommandAsync("people", "demote", "admin")).ExitCode);
        Assert.Contains("Only an administrator", (await service.CommandAsync("people", "list")).Error);
    }

    [Theory]
    [InlineData("ADMIN", 409)]
    [InlineData("demo", 409)]
    [InlineData("two words", 422)]
    [InlineData("(server)", 422)]
    [InlineData("", 422)]
    public async Task A_name_must_be_free_and_well_formed(string name, int status) =>
        (await shared.Admin.PostAsync("/api/v1/people", new { name })).Expect(status);

    [Fact]
    public async Task The_pages_invite_give_a_role_and_disable()
    {
        var administrator = await shared.Service.AddPersonAsync();
        var name = ApiClient.NewKey();
        var key = await shared.Admin.CreateAsync(TestStudy.Column);
        await shared.Service.CommandAsync("people", "promote", administrator.Name);
        using var desk = await FormBrowser.SignedInAsync(administrator);
        using var invited = new FormBrowser(shared.Service.Url);

        var page = (await desk.PostAsync("/people", $"name={name}&fullName=%3Cb%3E")).Expect(200).Text;
        (
            await invited.PostAsync(
                Regex.Match(page, @"/set-password\?token=[\w-]+").Value,
                "password=a-new-long-password"
            )
        ).Expect(302);
        (await desk.PostAsync($"/projects/{key}/people", $"name={name}&role=reviewer")).Expect(302);

        Assert.Contains("&lt;b&gt;", page);
        Assert.Contains($"made reviewer in {key}", (await invited.GetAsync($"/projects/{key}/people")).Text);
        Assert.Equal(
            $"/people/{name}",
            (await desk.PostAsync($"/people/{name}?handler=Change", "disabled=true")).Expect(302).Text
        );
        (await invited.GetAsync("/")).Expect(302);
        Assert.Contains("reviewer (disabled)", (await shared.Service.CommandAsync("people", "list", key)).Out);
    }

    [Fact]
    public async Task An_administrator_is_recovered_whether_or_not_the_service_runs()
    {
        var data = shared.NewPath();
        Assert.Contains("holds no database", (await CommandRun.OfAsync("recover", "--data", data)).Error);
        await using (var running = await ServiceProcess.StartAsync(data))
        {
            var recovery = (await CommandRun.OfAsync("recover", "--data", data, "--json")).Json;

            (await running.Admin.SendAsync("GET", Projects)).Expect(401);
            var changes = await (
                running.Admin with
                {
                    Token = File.ReadAllText((string)recovery["tokenFile"]),
                }
            ).GetAsync("/api/v1/access-changes");
            Assert.Contains(changes["items"].AsArray(), item =>
                $"{item["change"]} {item["by"]}" == "recovered (server)"
            );
        }

        var link = (string)(await CommandRun.OfAsync("recover", "--data", data, "--json")).Json["path"];

        await using var restarted = await ServiceProcess.StartAsync(data);
        using var browser = new FormBrowser(restarted.Admin.Url);
        (await browser.PostAsync(link, "password=a-new-long-password")).Expect(302);
        (await browser.GetAsync("/people")).Expect(200);
    }
}
