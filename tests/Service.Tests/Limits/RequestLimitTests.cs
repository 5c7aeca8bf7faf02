using System.Net.Sockets;
using System.Text;
using OccuHealth.Service.Api;

namespace OccuHealth.Service.Tests.Limits;

public class RequestLimitTests(SharedService shared)
{
    [Fact]
    public async Task A_body_past_the_limit_is_refused_before_it_is_sent()
    {
        using var upload = await BeginPostAsync(shared.Admin, RequestBody.MaxBytes + 1L);

        var reply = await upload.ReadToEndAsync(TestContext.Current.CancellationToken);

        Assert.Contains("HTTP/1.1 413", reply);
        Assert.Contains($"{RequestBody.MaxBytes} bytes", reply);
    }

    [Theory]
    [InlineData("", "[", "depth")]
    [InlineData("a: ", "[", "nested")]
    [InlineData("", "- ", "nested")]
    public async Task Deep_nesting_is_refused(string start, string level, string message) =>
        Assert.Contains(message, await RefusalAsync(start + string.Concat(Enumerable.Repeat(level, 100_000))));

    [Fact]
    public async Task Aliases_cannot_unfold_into_a_huge_or_deep_document()
    {
        static string Chain(string first, int links, int width) =>
            $"a0: &a0 {first}\n"
            + string.Concat(
                Enumerable
                    .Range(1, links)
                    .Select(link =>
                        $"a{link}: &a{link} [{string.Join(", ", Enumerable.Repeat($"*a{link - 1}", width))}]\n"
                    )
            );

        Assert.Contains("aliases stand for more", await RefusalAsync(Chain("x", 12, 10)));
        Assert.Contains("aliases stand for more", await RefusalAsync(Chain(new('x', 10_000), 5, 10)));
        Assert.Contains("nested more", await RefusalAsync(Chain("x", 40, 1)));
    }

    [Fact]
    public async Task Too_many_sign_ins_or_requests_at_once_get_429_and_others_carry_on()
    {
        await using var service = await shared.StartAnotherAsync(
            settings: new() { ["Limits:RequestsAtOnce"] = "2", ["Limits:SignInsPerMinute"] = "1" }
        );
        var other = await service.AddPersonAsync();
        using var browser = await FormBrowser.SignedInAsync(other);
        Assert.Contains("in a minute", (await browser.SignInAsync(other.Name, other.Password)).Expect(429).Text);

        // The service asks for the body once a request is under way.
        using var first = await BeginPostAsync(service.Admin, 10);
        Assert.Contains("100 Continue", await first.ReadLineAsync(TestContext.Current.CancellationToken));
        using var second = await BeginPostAsync(service.Admin, 10);
        Assert.Contains("100 Continue", await second.ReadLineAsync(TestContext.Current.CancellationToken));
        using var third = await BeginPostAsync(service.Admin, 0);
        var refusal = await third.ReadToEndAsync(TestContext.Current.CancellationToken);

        Assert.All(["HTTP/1.1 429", "Retry-After: 1", "application/problem+json", "2 requests under way"], part =>
            Assert.Contains(part, refusal)
        );
        await other.Api.GetAsync("/api/v1/projects");
        (await service.Admin.SendAsync("GET", "/health/ready")).Expect(200);
    }

    [Fact]
    public async Task Behind_two_trusted_proxies_each_client_has_a_sign_in_limit_of_its_own()
    {
        await using var service = await shared.StartAnotherAsync(
            settings: new() { ["TrustedProxies"] = "127.0.0.1,192.0.2.200", ["Limits:SignInsPerMinute"] = "1" }
        );
        var person = await service.AddPersonAsync();
        using var first = new FormBrowser(service.Url);
        using var second = new FormBrowser(service.Url);

        (await first.ForwardedFor("192.0.2.1, 192.0.2.200").SignInAsync(person.Name, person.Password)).Expect(302);
        (await second.ForwardedFor("192.0.2.2, 192.0.2.200").SignInAsync(person.Name, person.Password)).Expect(302);
        (await first.SignInAsync(person.Name, person.Password)).Expect(429);
    }

    [Fact]
    public async Task A_client_sending_back_to_back_is_not_throttled()
    {
        for (var sent = 0; sent < 400; sent++)
        {
            (await shared.Admin.PostAsync("none/revisions")).Expect(400);
        }
    }

    private static async Task<StreamReader> BeginPostAsync(ApiClient client, long length)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync("127.0.0.1", new Uri(client.Url).Port);
        await socket.SendAsync(
            Encoding.ASCII.GetBytes(
                $"POST /api/v1/projects/none/revisions HTTP/1.1\r\nHost: localhost\r\nAuthorization: "
                    + $"Bearer {client.Token}\r\nConnection: close\r\nExpect: 100-continue\r\nContent-Length: "
                    + $"{length}\r\n\r\n"
            )
        );
        return new(new NetworkStream(socket, ownsSocket: true));
    }

    private async Task<string> RefusalAsync(string body) =>
        (await shared.Admin.PostAsync("none/revisions", body)).Expect(400).Text;
}
