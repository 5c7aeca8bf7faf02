using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Pages.People;

/// <summary>A page that manages one account's tokens.</summary>
internal abstract class TokensPage : AppPage
{
    public TokenList Tokens { get; private set; } = null!;

    public IssuedToken? Issued { get; private set; }

    /// <summary>Null for the caller's own.</summary>
    protected abstract string? Whose { get; }

    public Task<IActionResult> OnPostIssueAsync() =>
        Submit(async () =>
        {
            Issued = await Send(
                new IssueToken(
                    new()
                    {
                        Name = Typed("purpose"),
                        Days = Days(),
                        Account = Whose,
                    }
                )
            );
            return await Again();
        });

    public Task<IActionResult> OnPostExpireAsync() =>
        Submit(async () =>
        {
            await Send(new ExpireToken(Typed("id") ?? "", new() { Days = Days() }));
            return RedirectToPage();
        });

    public Task<IActionResult> OnPostRevokeAsync() =>
        Submit(async () =>
        {
            await Send(new RevokeToken(Typed("id") ?? ""));
            return RedirectToPage();
        });

    protected override async Task LoadAsync() => Tokens = await Send(new ListTokens(Whose));

    private int? Days()
    {
        if (Typed("days") is not { } text)
        {
            return null;
        }

        if (int.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out var days))
        {
            return days;
        }

        throw new InvalidInputException("days", "Give a whole number of days.");
    }
}
