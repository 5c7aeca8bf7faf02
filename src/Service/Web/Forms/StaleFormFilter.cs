using Microsoft.AspNetCore.Mvc.Core.Infrastructure;
using Microsoft.AspNetCore.Mvc.Filters;

namespace OccuHealth.Service.Forms;

/// <summary>Says why a form's anti-forgery token was refused, where the framework would send an empty page.</summary>
internal sealed class StaleFormFilter : IAlwaysRunResultFilter
{
    public void OnResultExecuting(ResultExecutingContext context)
    {
        if (context.Result is IAntiforgeryValidationFailedResult)
        {
            throw new BadHttpRequestException(
                "The form could not be accepted: it was opened under another sign-in, cookies are off, "
                    + "or it is too large. Nothing was recorded. Go back, copy what you typed, and reload the page."
            );
        }
    }

    public void OnResultExecuted(ResultExecutedContext context) { }
}
