using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Imports;

namespace OccuHealth.Service.Pages.Project;

[RequestFormLimits(MultipartBodyLengthLimit = RequestBody.MaxBytes)]
internal sealed class ImportPage : ProjectPage
{
    public ImportResult? Result { get; private set; }

    public Task<IActionResult> OnPostAsync(IFormFile? file, [FromForm] bool record, [FromForm] int? baseRevision) =>
        Submit(async () =>
        {
            var options = Importers
                .Options.Where(option => Typed(option.Name) is not null)
                .ToMap(option => option.Name, option => Typed(option.Name)!);
            Result = await Send(
                new ImportFile(Key, file?.FileName, await BytesOf(file), options)
                {
                    Reason = Typed("reason"),
                    DryRun = !record,
                    BaseRevision = record ? baseRevision : null,
                }
            );
            return Result is { DryRun: false, Changed: true } ? GoTo("history") : await Again();
        });
}
