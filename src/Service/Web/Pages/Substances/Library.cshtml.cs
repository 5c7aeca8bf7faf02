using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.Substances;

namespace OccuHealth.Service.Pages.Substances;

internal sealed class LibraryPage : AppPage
{
    [FromQuery]
    public string? Q { get; set; }

    public FoundSubstances? Found { get; private set; }

    public KnownLists Lists { get; private set; } = null!;

    public ImportedList? Imported { get; private set; }

    public Task<IActionResult> OnPostAsync(IFormFile? file) =>
        Submit(async () =>
        {
            Imported = await Send(
                new ImportLimitList(Typed("name") ?? "", Typed("reason"), await BytesOf(file), Typed)
            );
            return await Again();
        });

    protected override async Task LoadAsync() =>
        (Lists, Found) = (
            await Send(new ListLimitLists()),
            string.IsNullOrWhiteSpace(Q) ? null : await Send(new FindSubstances(Q))
        );
}
