using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Reviews;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Project;

internal sealed class ReviewPage : ProjectPage
{
    public const int PerPage = 20;

    /// <summary>Pages the decisions, evidence and comments together.</summary>
    [FromQuery]
    public int Offset { get; set; }

    public GateView View { get; private set; } = null!;

    /// <summary>The submitted revision if one waits, or else the one shown.</summary>
    public ProjectState Reviewed { get; private set; } = null!;

    public Comparison? SinceApproval { get; private set; }

    public Paged<GateDecision> Decisions { get; private set; } = null!;

    public Paged<Note> Evidence { get; private set; } = null!;

    public Paged<Note> Comments { get; private set; } = null!;

    public Recomputation Recomputation { get; private set; } = null!;

    public DateTimeOffset Now =>
        IsPast ? State.Time : HttpContext.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow();

    public bool May(Access access) => !IsPast && !State.Archived && Role.Allows(access);

    /// <summary>Whether this is the form that was just refused.</summary>
    public bool Sent(string handler) => Request.HasFormContentType && Request.Query["handler"] == handler;

    /// <summary>The forms share field names, and only the refused one is filled in again.</summary>
    public string? Typed(string handler, string field) => Sent(handler) ? Typed(field) : null;

    public string Target(string handler) => LinkAt(null, "review", ("handler", handler));

    public async Task<IActionResult> OnGetFileAsync(string? sha256)
    {
        var file = await Send(new GetFile(Key, sha256 ?? ""));
        return File(file.Content, GetFile.MediaType, file.Name);
    }

    public Task<IActionResult> OnPostSubmitAsync([FromForm] int? about) =>
        Record(() => new SubmitGate(Key, new() { Reason = Typed("reason"), Revision = about }));

    // Waivers that were written before the reviewer chose to reject are not part of the rejection.
    public Task<IActionResult> OnPostDecideAsync([FromForm] int submission) =>
        Record(() =>
        {
            var outcome = QueryChoice.Parse<Outcome>(Typed("outcome"), "outcome");
            var waivers = Criteria
                .All.Where(criterion => outcome == Outcome.Approved && Typed($"waiver-{criterion.Id}") is not null)
                .ToMap(criterion => criterion.Id, criterion => Typed($"waiver-{criterion.Id}")!);
            return new DecideGate(
                Key,
                new()
                {
                    Submission = submission,
                    Outcome = outcome,
                    Reason = Typed("reason"),
                    Waivers = waivers,
                    WaiversExpire = waivers
                        .Keys.Where(id => Typed($"until-{id}") is not null)
                        .ToMap(id => id, id => Typed($"until-{id}")!),
                    Password = new ScalarNode(Typed("password") ?? ""),
                }
            );
        });

    public Task<IActionResult> OnPostWithdrawAsync() => Record(() => new WithdrawApproval(Key, Typed("reason")));

    public Task<IActionResult> OnPostCommentAsync([FromForm] int? about) =>
        Record(() => new AddComment(Key, new() { Text = Typed("text"), Revision = about }));

    public Task<IActionResult> OnPostAttachAsync(IFormFile? file, [FromForm] int? about) =>
        Submit(async () =>
        {
            var content =
                file?.Length > AttachEvidence.MostBytes
                    ? throw new InvalidInputException("file", AttachEvidence.TooLarge)
                    : await BytesOf(file);
            await Send(new AttachEvidence(Key, Typed("reason"), about, Typed("reference"), file?.FileName, content));
            return GoTo("review");
        });

    public Task<IActionResult> OnPostRaiseAsync() =>
        Record(() =>
            new RaiseAction(
                Key,
                new()
                {
                    Title = Typed("title"),
                    Owner = Typed("owner"),
                    Due = Typed("due"),
                    From = Typed("from"),
                }
            )
        );

    public Task<IActionResult> OnPostCloseAsync([FromForm] int id) =>
        Record(() => new CloseAction(Key, id, Typed("reason")));

    public Task<IActionResult> OnPostCriteriaAsync() =>
        Record(() =>
            new SetCriteria(
                Key,
                new()
                {
                    Reason = Typed("reason"),
                    GatesRequired = Typed("gatesRequired") is not null,
                    Criteria = Criteria.All.ToMap(
                        criterion => criterion.Id,
                        criterion =>
                            SetCriteria.Setting(
                                criterion.Id,
                                Typed($"applies-{criterion.Id}") is not null,
                                Typed($"threshold-{criterion.Id}")
                            )
                    ),
                }
            )
        );

    public Task<IActionResult> OnPostArchiveAsync([FromForm] bool archived) =>
        Record(() => new ArchiveProject(Key, archived, Typed("reason")));

    protected override async Task LoadAsync()
    {
        var window = new Window(Offset, PerPage);
        View = await Send(new GetGate(Key, Shown));
        Reviewed = View.Pending is { } pending ? await Send(new GetState(Key, new(pending.Revision))) : State;
        SinceApproval =
            View.LastApproval is { } approval && approval.Submission.DesignRevision != Reviewed.DesignRevision
                ? await Send(
                    new CompareRevisions(Key, $"{approval.Leaf.Revision}", new(Reviewed.Revision), new(0, PerPage))
                )
                : null;
        Decisions = await Send(new ListDecisions(Key, Shown, window));
        Evidence = await Send(new ListEvidence(Key, Shown, window));
        Comments = await Send(new ListComments(Key, Shown, window));
        Recomputation = await Send(new GetRecomputed(Key, window));
    }

    private Task<IActionResult> Record(Func<IRequest<Recorded>> request) =>
        Submit(async () =>
        {
            await Send(request());
            return GoTo("review");
        });
}
