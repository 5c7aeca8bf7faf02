using System.Text.RegularExpressions;

namespace OccuHealth.Service.Tests;

/// <summary>Keeps cookies and sends forms. It follows no redirect: a redirect's text is where it leads.</summary>
public sealed partial class FormBrowser(string url) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { AllowAutoRedirect = false });

    /// <summary>Cookies go to every port of a host, so this can be pointed at another node.</summary>
    public string Url { get; set; } = url;

    public FormBrowser ForwardedFor(string addresses)
    {
        _http.DefaultRequestHeaders.Add("X-Forwarded-For", addresses);
        return this;
    }

    public static async Task<FormBrowser> SignedInAsync(TestPerson person)
    {
        var browser = new FormBrowser(person.Api.Url);
        (await browser.SignInAsync(person.Name, person.Password)).Expect(302);
        return browser;
    }

    public Task<Reply> SignInAsync(string name, string password) =>
        PostAsync("/sign-in", $"name={name}&password={Uri.EscapeDataString(password)}");

    public Task<Reply> GetAsync(string path) => ReadAsync(_http.GetAsync(Url + path));

    public async Task<Reply> PostAsync(string path, string form = "")
    {
        var token = AntiforgeryToken().Match((await GetAsync("/sign-in")).Text).Groups[1].Value;
        using var content = new StringContent(
            $"{form}&__RequestVerificationToken={token}",
            null,
            "application/x-www-form-urlencoded"
        );
        return await ReadAsync(_http.PostAsync(Url + path, content));
    }

    public void Dispose() => _http.Dispose();

    private static async Task<Reply> ReadAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        var bytes = response.Headers.Location is { } next
            ? System.Text.Encoding.UTF8.GetBytes(next.OriginalString)
            : await response.Content.ReadAsByteArrayAsync();
        return new((int)response.StatusCode, bytes, response.Content.Headers.ContentType?.MediaType);
    }

    [GeneratedRegex("name=\"__RequestVerificationToken\"[^>]*value=\"([^\"]+)\"")]
    private static partial Regex AntiforgeryToken();
}
