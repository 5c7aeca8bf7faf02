using System.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Audit;

namespace OccuHealth.Service.Pages.Project;

internal sealed class AuditPage : ProjectPage
{
    // A longer history is verified when the reader asks, so that the page opens at once.
    private const int MostVerifiedUnasked = 500;

    public Verification? Verification { get; private set; }

    public SignedCheckpoint? Checkpoint { get; private set; }

    public PublicKeys Keys { get; private set; } = null!;

    /// <summary>The project itself cannot be loaded, which is when this page is needed most.</summary>
    public bool IsUnreadable => Project is null;

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        try
        {
            await base.OnPageHandlerExecutionAsync(context, next);
        }
        catch (Exception error)
            when (IsUnreadable && error is not (InvalidInputException or OperationCanceledException))
        {
            // Refuses an outsider as every page does.
            Verification = await Send(new VerifyProject(Key));
            if (Verification.Ok)
            {
                throw;
            }

            await next();
        }
    }

    public Task<IActionResult> OnPostAsync() =>
        Submit(async () =>
        {
            Verification = await Send(new VerifyProject(Key));
            return await Again();
        });

    public Task<IActionResult> OnPostKeptAsync(IFormFile? file) =>
        Submit(async () =>
        {
            await using var upload = file?.OpenReadStream();
            var kept = upload is null
                ? Encoding.UTF8.GetBytes(Typed("checkpoint") ?? "")
                : await VerifyProject.ReadAsync(upload, HttpContext.RequestAborted);
            Verification = await Send(new VerifyProject(Key, kept));
            return await Again();
        });

    public async Task<IActionResult> OnGetCheckpointAsync()
    {
        var checkpoint = await Send(new GetCheckpoint(Key, IsUnreadable ? default : Shown));
        return File(
            Encoding.UTF8.GetBytes(checkpoint.Note),
            GetCheckpoint.MediaType,
            $"{Key}-{checkpoint.Size}.checkpoint"
        );
    }

    protected override async Task LoadAsync()
    {
        Keys = await Send(new GetKeys());
        if (IsUnreadable)
        {
            return;
        }

        try
        {
            Checkpoint = await Send(new GetCheckpoint(Key, Shown));
        }
        catch (ConflictException)
        {
            // The log is damaged, and the verification below says where.
        }

        Verification ??=
            Checkpoint is null || Project.Revision <= MostVerifiedUnasked ? await Send(new VerifyProject(Key)) : null;
    }
}
