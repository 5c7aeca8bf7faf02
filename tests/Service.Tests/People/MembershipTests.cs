namespace OccuHealth.Service.Tests.People;

public class MembershipTests(SharedService shared)
{
    [Fact]
    public async Task A_role_holds_from_the_next_request_and_every_change_is_listed()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Column);
        var person = await shared.Service.AddPersonAsync(key, "viewer");

        (await person.Api.TryPatchAsync(key, 1, "name: Other")).Expect(403);
        (await shared.Admin.SendAsync("PUT", $"{key}/people/{person.Name}", new { role = "engineer" })).Expect(200);
        (await shared.Admin.SendAsync("PUT", $"{key}/people/{person.Name}", new { role = "engineer" })).Expect(200);
        (await person.Api.TryPatchAsync(key, 1, "name: Other")).Expect(201);
        (await shared.Admin.SendAsync("DELETE", $"{key}/people/{person.Name}")).Expect(200);

        (await person.Api.SendAsync("GET", key)).Expect(404);
        Assert.Empty((await person.Api.GetAsync("/api/v1/projects"))["items"].AsArray());
        Assert.Equal(
            ["role-removed engineer admin", "role-given engineer admin", "role-given viewer admin"],
            (await shared.Admin.GetAsync($"{key}/access-changes"))["items"]
                .AsArray()
                .Select(item => $"{item["change"]} {item["role"]} {item["by"]}")
        );
    }

    [Fact]
    public async Task Two_owners_who_leave_at_once_leave_one_behind()
    {
        var first = await shared.Service.AddPersonAsync();
        var key = await first.Api.CreateAsync(TestStudy.Column);
        var second = await shared.Service.AddPersonAsync(key, "owner");

        var replies = await Task.WhenAll(
            new[] { first, second }.Select(owner => owner.Api.SendAsync("DELETE", $"{key}/people/{owner.Name}"))
        );

        Assert.Equal([200, 409], replies.Select(reply => reply.Status).Order());
        Assert.Equal(
            "owner",
            (string)Assert.Single((await shared.Admin.GetAsync($"{key}/people"))["items"].AsArray())["role"]
        );
    }

    [Fact]
    public async Task A_role_needs_a_project_an_account_and_a_known_word()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Column);

        (await shared.Admin.SendAsync("PUT", $"{ApiClient.NewKey()}/people/admin", new { role = "owner" })).Expect(404);
        (await shared.Admin.SendAsync("PUT", $"{key}/people/nobody", new { role = "owner" })).Expect(404);
        Assert.Contains(
            "reviewer",
            (await shared.Admin.SendAsync("PUT", $"{key}/people/admin", new { role = "reviwer" })).Expect(422).Text
        );
        (await shared.Admin.SendAsync("PUT", $"{key}/people/admin", "{\"role\": null}")).Expect(422);
    }
}
