using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace OccuHealth.Service.Tests.RouteAccess;

public partial class RouteAccessTests(SharedService shared)
{
    private enum Outcome
    {
        Admitted,
        AskedToSignIn,
        Forbidden,
        NoSuchProject,
        Broken,
    }

    [Fact]
    public void Every_route_and_form_has_one_rule()
    {
        var routes = shared
            .Service.Get<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .SelectMany(RoutesOf)
            .Distinct()
            .ToList();
        var ruled = RouteRule.All.Select(rule => rule.Route).ToList();

        AssertNone([
            .. routes.Except(ruled).Select(route => $"Add a line to RouteAccess/Rules for: {route}"),
            .. ruled.Except(routes).Select(route => $"A rule has no route: {route}"),
            .. ruled
                .CountBy(route => route)
                .Where(count => count.Value > 1)
                .Select(count => $"More than one rule: {count.Key}"),
        ]);
    }

    [Fact]
    public async Task Every_route_admits_those_whom_its_rule_names_and_nobody_else()
    {
        await using var service = await shared.StartAnotherAsync();
        var actors = new List<Actor> { new("nobody", null, service.Admin with { Token = null }, new(service.Url)) };
        foreach (var kind in RouteRule.Roles.Prepend("outsider").Append("admin"))
        {
            var person = await service.AddPersonAsync();
            (
                await service.Admin.SendAsync(
                    "PATCH",
                    $"/api/v1/people/{person.Name}",
                    new { administrator = kind == "admin" }
                )
            ).Expect(200);
            actors.Add(new(kind, person, person.Api, await FormBrowser.SignedInAsync(person)));
        }

        // Being the owner of one project must open nothing in another.
        await actors.Single(actor => actor.Kind == "outsider").Api.CreateAsync(TestStudy.Column);
        var key = await service.Admin.CreateAsync(TestStudy.SimplePfd, TestStudy.DetailedPfd);
        foreach (var member in actors.Where(actor => RouteRule.Roles.Contains(actor.Kind)))
        {
            (
                await service.Admin.SendAsync("PUT", $"{key}/people/{member.Person.Name}", new { role = member.Kind })
            ).Expect(200);
        }

        var faults = new List<string>();
        foreach (var (rule, actor) in RouteRule.All.SelectMany(rule => actors.Select(actor => (rule, actor))))
        {
            var reply = await actor.SendAsync(rule, key);
            var expected =
                rule.Allows(actor.Kind) ? Outcome.Admitted
                : actor.Kind == "nobody" ? Outcome.AskedToSignIn
                : actor.Kind == "outsider" && rule.IsOfProject ? Outcome.NoSuchProject
                : Outcome.Forbidden;
            if (OutcomeOf(reply) != expected)
            {
                faults.Add(
                    $"{rule.Route} as {actor.Kind}: expected {expected}, got {OutcomeOf(reply)} "
                        + $"({reply.Status}) {(rule.IsApi ? reply.Text[..Math.Min(300, reply.Text.Length)] : "")}"
                );
            }
            else if (
                expected == Outcome.NoSuchProject
                && Comparable(reply, key) != Comparable(await actor.SendAsync(rule, "missing"), "missing")
            )
            {
                faults.Add($"{rule.Route} tells an outsider that the project exists.");
            }

            if (rule.Route == "POST /sign-in?handler=Out" && actor.Person is { } signedOut)
            {
                (await actor.Browser.SignInAsync(signedOut.Name, signedOut.Password)).Expect(302);
            }
        }

        actors.ForEach(actor => actor.Browser.Dispose());
        AssertNone(faults);
    }

    private static void AssertNone(List<string> faults) => Assert.True(faults.Count == 0, string.Join('\n', faults));

    // Each of a page's forms counts as a route.
    private static IEnumerable<string> RoutesOf(RouteEndpoint endpoint)
    {
        var path = "/" + endpoint.RoutePattern.RawText.Trim('/');
        return endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is { } page
            ? page
                .HandlerMethods.Select(handler =>
                    $"{handler.HttpMethod.ToUpperInvariant()} "
                    + $"{path}{(handler.Name is null ? "" : $"?handler={handler.Name}")}"
                )
                .Append($"GET {path}")
            : (endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]).Select(method =>
                $"{method} {path}"
            );
    }

    // By the words too, since a page shows a refusal beside its form, and a use case may answer 403 or 404 for reasons
    // of its own.
    private static Outcome OutcomeOf(Reply reply) =>
        reply switch
        {
            { Status: >= 500 or 400 or 405 } => Outcome.Broken,
            { Status: 401 } => Outcome.AskedToSignIn,
            { Status: 302 } when reply.Text.Contains("/sign-in?ReturnUrl=") => Outcome.AskedToSignIn,
            { Status: 404 } when reply.Text.Contains("There is no project") => Outcome.NoSuchProject,
            _ when (reply.Status == 403 || reply.MediaType == "text/html") && AccessRefusal().IsMatch(reply.Text) =>
                Outcome.Forbidden,
            _ => Outcome.Admitted,
        };

    private static string Comparable(Reply reply, string key) =>
        $"{reply.Status} {PerRequestValue().Replace(reply.Text, "").Replace(key, "KEY")}";

    [GeneratedRegex("Only an administrator may do this|Your role in this project is")]
    private static partial Regex AccessRefusal();

    [GeneratedRegex("\"traceId\":\"[^\"]*\"|__RequestVerificationToken[^>]*")]
    private static partial Regex PerRequestValue();

    private sealed record Actor(string Kind, TestPerson Person, ApiClient Api, FormBrowser Browser)
    {
        public Task<Reply> SendAsync(RouteRule rule, string key)
        {
            if (rule.IsApi)
            {
                return Api.SendAsync(rule.Method, rule.PathIn(key), rule.Body);
            }

            if (rule.Method == "GET")
            {
                return Browser.GetAsync(rule.PathIn(key));
            }

            return Browser.PostAsync(rule.PathIn(key), rule.Body);
        }
    }
}
