using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace OccuHealth.Service.Pages;

/// <summary>Pages send the same requests as the API, and show a refusal beside the form that caused it.</summary>
internal abstract class AppPage : PageModel
{
    public IReadOnlyList<Problem> Problems { get; protected set; } = [];

    public Caller Caller => HttpContext.RequestServices.GetRequiredService<Caller>();

    public int ThisYear => HttpContext.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow().Year;

    /// <summary>What was typed into a field of the form just sent, so that a refusal loses none of it.</summary>
    public string? Typed(string field) =>
        Request.HasFormContentType && Request.Form[field].ToString() is { Length: > 0 } text ? text : null;

    protected Task<T> Send<T>(IRequest<T> request) =>
        HttpContext.RequestServices.GetRequiredService<ISender>().Send(request, HttpContext.RequestAborted);

    /// <summary>Loads what the page shows.</summary>
    protected virtual Task LoadAsync() => Task.CompletedTask;

    public async Task OnGetAsync() => await LoadAsync();

    /// <summary>Carries out a form. If it is refused, the page is shown again with the reasons.</summary>
    protected async Task<IActionResult> Submit(Func<Task<IActionResult>> action)
    {
        try
        {
            return await action();
        }
        catch (RefusalException refusal)
        {
            Show(refusal);
            return await Again();
        }
    }

    protected void Show(RefusalException refusal) =>
        Problems = (refusal as InvalidInputException)?.Problems ?? [new("", refusal.Message)];

    /// <summary>Empty when no file was chosen, which the use case then refuses.</summary>
    protected async Task<byte[]> BytesOf(IFormFile? file)
    {
        using var content = new MemoryStream();
        await (file?.CopyToAsync(content, HttpContext.RequestAborted) ?? Task.CompletedTask);
        return content.ToArray();
    }

    protected async Task<IActionResult> Again()
    {
        await LoadAsync();
        return Page();
    }
}
