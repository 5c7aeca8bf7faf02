using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace OccuHealth.Service.Tests;

public sealed record Reply(int Status, byte[] Bytes, string MediaType)
{
    public string Text => System.Text.Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Text);

    public Reply Expect(int status)
    {
        Assert.True(Status == status, $"Expected {status}, got {Status}: {Text}");
        return this;
    }
}

/// <summary>Calls the API as an outside program would.</summary>
public sealed record ApiClient(string Url, string Token)
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false }
    );

    public static string NewKey() => $"p-{Guid.NewGuid():N}"[..14];

    /// <param name="method">The HTTP method.</param>
    /// <param name="route">Under /api/v1/projects, unless it starts with a slash.</param>
    /// <param name="body">Bytes and text go as they are, anything else as JSON.</param>
    /// <param name="idempotencyKey">For the header.</param>
    public async Task<Reply> SendAsync(string method, string route, object body = null, string idempotencyKey = null)
    {
        using var request = new HttpRequestMessage(
            new(method),
            route.StartsWith('/') ? Url + route : $"{Url}/api/v1/projects/{route}"
        );
        request.Content = body switch
        {
            null => null,
            byte[] bytes => new ByteArrayContent(bytes),
            string text => new StringContent(text),
            _ => JsonContent.Create(body),
        };
        request.Headers.Authorization = Token is null ? null : new("Bearer", Token);
        if (idempotencyKey is not null)
        {
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        }

        using var response = await Http.SendAsync(request);
        return new(
            (int)response.StatusCode,
            await response.Content.ReadAsByteArrayAsync(),
            response.Content.Headers.ContentType?.MediaType
        );
    }

    public async Task<JsonNode> GetAsync(string route) => (await SendAsync("GET", route)).Expect(200).Json;

    public Task<Reply> PostAsync(string route, object body = null, string idempotencyKey = null) =>
        SendAsync("POST", route, body, idempotencyKey);

    /// <returns>The key of a new project whose revisions are these examples.</returns>
    public async Task<string> CreateAsync(params string[] examples)
    {
        var key = NewKey();
        foreach (var (index, example) in examples.Index())
        {
            (
                await PostAsync(
                    $"{key}/revisions",
                    new
                    {
                        reason = example,
                        baseRevision = index,
                        study = TestStudy.Text(example),
                    }
                )
            ).Expect(201);
        }

        return key;
    }

    public Task<Reply> TryPatchAsync(string key, int baseRevision, string patch, string idempotencyKey = null) =>
        PostAsync(
            $"{key}/revisions",
            new
            {
                reason = "edit",
                baseRevision,
                patch,
            },
            idempotencyKey
        );

    /// <summary>Records a patch on the latest revision.</summary>
    public async Task PatchAsync(string key, string patch) =>
        (await TryPatchAsync(key, await LatestAsync(key), patch)).Expect(201);

    public async Task<int> LatestAsync(string key) => (int)(await GetAsync(key))["revision"];
}
