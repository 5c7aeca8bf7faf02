using System.IO.Pipelines;

namespace OccuHealth.Service.Api;

/// <summary>
/// A file that is written as it is sent. Its name is made of the project's key, never of a user's free text.
/// </summary>
internal sealed record Download(string Name, string MediaType, Func<PipeWriter, Task> WriteAsync)
{
    public async Task SendAsync(HttpContext http)
    {
        http.Response.ContentType = MediaType;
        http.Response.Headers.ContentDisposition = $"attachment; filename=\"{Name}\"";

        // Once the response has started, a failure breaks the connection instead of appending an error to half a file.
        await http.Response.StartAsync(http.RequestAborted);
        await WriteAsync(http.Response.BodyWriter);
    }
}
