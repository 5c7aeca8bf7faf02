using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using System.Text.Json.Serialization;
using OccuHealth.Service.Hosting;
using OccuHealth.Service.People;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Commands;

/// <summary>Calls the routes of the service at OCCUHEALTH_URL with OCCUHEALTH_TOKEN.</summary>
internal sealed class ServiceClient(Terminal terminal, CancellationToken cancel)
{
    private const int MostAttempts = 5;
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, ConnectTimeout = TimeSpan.FromSeconds(10) }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    // A newer service may send keys that this client does not know.
    private static readonly JsonSerializerOptions Lenient = new(DomainJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Skip,
        MaxDepth = 256,
    };

    public string Url { get; } = (terminal.Variable("OCCUHEALTH_URL") ?? ServiceOptions.DefaultUrl).TrimEnd('/');

    /// <summary>A route with each value in it escaped. A query parameter whose value is null is left out.</summary>
    public static string Route(FormattableString route)
    {
        var values = route
            .GetArguments()
            .Select(value =>
                value is null
                    ? "\0"
                    : Uri.EscapeDataString(
                        Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture) ?? ""
                    )
            );
        var parts = string.Format(System.Globalization.CultureInfo.InvariantCulture, route.Format, [.. values])
            .Split('?', 2);
        return parts.Length == 1
            ? parts[0]
            : $"{parts[0]}?{string.Join('&', parts[1].Split('&').Where(parameter => !parameter.EndsWith('\0')))}";
    }

    public Task<T> GetAsync<T>(FormattableString route) => ReadAsync<T>(HttpMethod.Get, Route(route), null);

    public Task<T> PostAsync<T>(FormattableString route, object? body = null) =>
        SendAsync<T>(HttpMethod.Post, route, body);

    public Task<T> SendAsync<T>(HttpMethod method, FormattableString route, object? body = null) =>
        ReadAsync<T>(method, Route(route), body is null ? null : JsonContent.Create(body, options: DomainJson.Options));

    public async Task<T> ReadAsync<T>(HttpMethod method, string route, HttpContent? content)
    {
        using var response = await RequestAsync(method, route, content);
        return response.Content.Headers.ContentType?.MediaType == "application/json"
            ? (await response.Content.ReadFromJsonAsync<T>(Lenient, cancel))!
            : throw new SetupException($"{Url} did not answer as OccuHealth does. Check OCCUHEALTH_URL.");
    }

    public async Task<HttpResponseMessage> RequestAsync(HttpMethod method, string route, HttpContent? content = null)
    {
        if (
            !Uri.TryCreate($"{Url}/api/v1/{route}", UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https")
        )
        {
            throw new SetupException($"OCCUHEALTH_URL must be an address such as {ServiceOptions.DefaultUrl}.");
        }

        // One key for all attempts, so that a write whose answer was lost is not recorded twice.
        var idempotencyKey = method == HttpMethod.Get ? null : Guid.NewGuid().ToString("N");
        for (var attempt = 1; ; attempt++)
        {
            var response = await SendOnceAsync(method, address, content, idempotencyKey);
            if (response.StatusCode != HttpStatusCode.ServiceUnavailable || attempt == MostAttempts)
            {
                return response.IsSuccessStatusCode ? response : throw await RefusalAsync(response);
            }

            var wait = response.Headers.RetryAfter?.Delta ?? TimeSpan.FromSeconds(attempt);
            response.Dispose();
            terminal.Error.WriteLine($"The service is unavailable. Trying again ({attempt + 1} of {MostAttempts}).");
            await Task.Delay(wait < LongestWait ? wait : LongestWait, cancel);
        }
    }

    private async Task<HttpResponseMessage> SendOnceAsync(
        HttpMethod method,
        Uri address,
        HttpContent? content,
        string? idempotencyKey
    )
    {
        // Disposing of the request would dispose of the content, which the next attempt sends again.
        var request = new HttpRequestMessage(method, address) { Content = content };
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", Token());
        if (idempotencyKey is not null)
        {
            request.Headers.Add(RequestBody.IdempotencyHeader, idempotencyKey);
        }

        try
        {
            return await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            throw new SetupException(
                $"The service at {Url} does not answer ({error.Message}). "
                    + $"Start it with 'occuhealth serve', or set OCCUHEALTH_URL."
            );
        }
    }

    private string Token() =>
        terminal.Variable("OCCUHEALTH_TOKEN")?.Trim() is { Length: > 0 } token && !token.Any(c => c is <= ' ' or > '~')
            ? token
            : throw new SetupException(
                $"Set OCCUHEALTH_TOKEN to an API token. The administrator's is in the file "
                    + $"'{FirstAdministrator.TokenFile}' in the service's data directory."
            );

    private async Task<Exception> RefusalAsync(HttpResponseMessage response)
    {
        using (response)
        {
            var refusal =
                response.Content.Headers.ContentType?.MediaType == "application/problem+json"
                    ? await response.Content.ReadFromJsonAsync<Refusal>(Lenient, cancel)
                    : null;
            if (response.StatusCode == HttpStatusCode.ServiceUnavailable)
            {
                return new SetupException(
                    $"The service at {Url} stayed unavailable through {MostAttempts} attempts. If this "
                        + $"command records something, look at the project's history before you run it again."
                );
            }

            var message = refusal?.Detail
                ?? $"The service answered {(int)response.StatusCode} {response.ReasonPhrase}.";
            return response.StatusCode == HttpStatusCode.NotFound
                ? new NotFoundException(message)
                : new InvalidInputException(refusal?.Problems ?? [new("", message)]);
        }
    }

    private sealed record Refusal(string? Detail, IReadOnlyList<Problem>? Problems);
}
