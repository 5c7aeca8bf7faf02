using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Reports;

/// <param name="Name">Made of the project's key, never of a user's free text.</param>
/// <param name="Content">HTML in UTF-8.</param>
/// <param name="Policy">
/// The content security policy that the file also carries: its own styles, and nothing else.
/// </param>
internal sealed record ReportFile(string Name, byte[] Content, string Policy)
{
    public const string MediaType = "text/html";

    // A browser hashes the styles after it has turned each line's end into a line feed.
    private static readonly string Styles = (
        Embedded.Text("assets/charts.css") + Embedded.Text("assets/report.css")
    ).ReplaceLineEndings("\n");

    public static async Task<ReportFile> RenderAsync(Report report, IServiceProvider services)
    {
        var styles =
            $$"""{{Styles}}@page { @bottom-left { content: "{{report.Project}}, revision {{report.Revision}}"; } }""";
        var policy =
            $"default-src 'none'; style-src "
            + $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(styles)))}'; "
            + $"base-uri 'none'; form-action 'none'";
        var data = new ViewDataDictionary<Report>(services.GetRequiredService<IModelMetadataProvider>(), new())
        {
            Model = report,
            ["Styles"] = styles,
            ["Policy"] = policy,
        };
        var view = services
            .GetRequiredService<IRazorViewEngine>()
            .GetView(null, "/Features/Reports/Report.cshtml", isMainPage: false)
            .EnsureSuccessful(null)
            .View!;

        // A context of its own, so that nothing of the request or its sender gets into the file.
        var http = new DefaultHttpContext { RequestServices = services };
        await using var html = new StringWriter();
        await view.RenderAsync(
            new ViewContext(
                new ActionContext(http, new(), new()),
                view,
                data,
                new TempDataDictionary(http, services.GetRequiredService<ITempDataProvider>()),
                html,
                new()
            )
        );
        return new($"{report.Project}-r{report.Revision}-report.html", Encoding.UTF8.GetBytes(html.ToString()), policy);
    }

    public async Task SendAsync(HttpContext http, bool download)
    {
        var response = http.Response;
        response.ContentType = $"{MediaType}; charset=utf-8";
        response.ContentLength = Content.Length;
        response.Headers.ContentSecurityPolicy = $"{Policy}; frame-ancestors 'none'";
        response.Headers.ContentDisposition = $"{(download ? "attachment" : "inline")}; filename=\"{Name}\"";
        await response.Body.WriteAsync(Content, http.RequestAborted);
    }
}
