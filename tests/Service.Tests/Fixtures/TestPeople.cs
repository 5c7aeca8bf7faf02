using Microsoft.Extensions.DependencyInjection;
using OccuHealth.Service.People;
using OccuHealth.Service.Pipeline;

namespace OccuHealth.Service.Tests;

public sealed record TestPerson(string Name, string Password, ApiClient Api);

public static class TestPeople
{
    /// <summary>Invites someone, who sets a password and gets a token.</summary>
    /// <param name="service">Where.</param>
    /// <param name="project">The project to give them a role in, if any.</param>
    /// <param name="role">viewer, engineer, reviewer or owner.</param>
    public static async Task<TestPerson> AddPersonAsync(
        this RunningService service,
        string project = null,
        string role = null
    )
    {
        var name = $"{role ?? "person"}-{Guid.NewGuid().ToString("N")[..8]}";
        var password = $"pass-{Guid.NewGuid():N}";
        var link = (string)(await service.Admin.PostAsync("/api/v1/people", new { name })).Expect(201).Json["path"];
        await service
            .Get<IServiceScopeFactory>()
            .SendAsAsync(name, new SetPassword(link.Split('=')[1], password), default);
        if (project is not null)
        {
            (await service.Admin.SendAsync("PUT", $"{project}/people/{name}", new { role })).Expect(200);
        }

        var token = (await service.Admin.PostAsync("/api/v1/tokens", new { name = "tests", account = name }))
            .Expect(201)
            .Json;
        return new(name, password, new(service.Url, (string)token["token"]));
    }
}
