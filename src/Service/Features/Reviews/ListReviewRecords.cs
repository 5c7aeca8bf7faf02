using FluentValidation;
using OccuHealth.Domain.Reviews;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Service.Reviews;

/// <summary>What had been recorded by a revision, newest first.</summary>
internal abstract record ListReviewRecords<T>(string Project, RevisionChoice Revision, Window Window)
    : ProjectUseCase<Paged<T>>(Project, Access.Read)
{
    internal abstract class ListValidator<TRequest> : AbstractValidator<TRequest>
        where TRequest : ListReviewRecords<T>
    {
        protected ListValidator() => RuleFor(request => request.Window).IsWindow();
    }

    internal abstract class ListHandler<TRequest>(
        HistoryReader history,
        ProjectReader reader,
        string kind,
        Func<ReviewRecord, T> item
    ) : IRequestHandler<TRequest, Paged<T>>
        where TRequest : ListReviewRecords<T>
    {
        public async Task<Paged<T>> Handle(TRequest request, CancellationToken cancellationToken)
        {
            var key = request.Project;
            var window = request.Window;
            var last = (await reader.FindAsync(key, request.Revision, cancellationToken)).Revision;
            var (page, total) = await history.RecordsAsync(
                key,
                kind,
                last,
                window.Offset,
                window.Limit,
                cancellationToken
            );
            return new([.. page.Select(item)], total, window.Offset, window.Limit);
        }
    }
}

internal sealed record ListDecisions(string Project, RevisionChoice Revision, Window Window)
    : ListReviewRecords<GateDecision>(Project, Revision, Window),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/gate/decisions",
                (
                    string key,
                    string? revision,
                    string? at,
                    [AsParameters] Window window,
                    ISender sender,
                    CancellationToken cancel
                ) => sender.Send(new ListDecisions(key, RevisionChoice.Parse(revision, at), window), cancel)
            )
            .WithSummary("The signed gate decisions, newest first");

    internal sealed class Validator : ListValidator<ListDecisions>;

    internal sealed class Handler(HistoryReader history, ProjectReader reader)
        : ListHandler<ListDecisions>(history, reader, ReviewRecord.Decisions, record => record.Decision!);
}

internal sealed record ListComments(string Project, RevisionChoice Revision, Window Window)
    : ListReviewRecords<Note>(Project, Revision, Window),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/comments",
                (
                    string key,
                    string? revision,
                    string? at,
                    [AsParameters] Window window,
                    ISender sender,
                    CancellationToken cancel
                ) => sender.Send(new ListComments(key, RevisionChoice.Parse(revision, at), window), cancel)
            )
            .WithSummary("The comments, newest first");

    internal sealed class Validator : ListValidator<ListComments>;

    internal sealed class Handler(HistoryReader history, ProjectReader reader)
        : ListHandler<ListComments>(history, reader, ReviewRecord.Comments, record => record.Note!);
}

internal sealed record ListEvidence(string Project, RevisionChoice Revision, Window Window)
    : ListReviewRecords<Note>(Project, Revision, Window),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/evidence",
                (
                    string key,
                    string? revision,
                    string? at,
                    [AsParameters] Window window,
                    ISender sender,
                    CancellationToken cancel
                ) => sender.Send(new ListEvidence(key, RevisionChoice.Parse(revision, at), window), cancel)
            )
            .WithSummary("The evidence, newest first");

    internal sealed class Validator : ListValidator<ListEvidence>;

    internal sealed class Handler(HistoryReader history, ProjectReader reader)
        : ListHandler<ListEvidence>(history, reader, ReviewRecord.Evidence, record => record.Note!);
}
