using System.Linq.Expressions;
using FluentValidation;
using Marten;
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
        IDocumentStore store,
        ProjectReader reader,
        Expression<Func<RevisionSummary, bool>> holds,
        Func<RevisionSummary, T> item
    ) : IRequestHandler<TRequest, Paged<T>>
        where TRequest : ListReviewRecords<T>
    {
        public async Task<Paged<T>> Handle(TRequest request, CancellationToken cancellationToken)
        {
            var key = request.Project;
            var window = request.Window;
            var last = (await reader.FindAsync(key, request.Revision, cancellationToken)).Revision;
            await using var session = store.QuerySession();
            var all = session.Query<RevisionSummary>().Where(r => r.Project == key && r.Revision <= last).Where(holds);
            var page = await all.OrderByDescending(r => r.Revision)
                .Skip(window.Offset)
                .Take(window.Limit)
                .ToListAsync(cancellationToken);
            return new([.. page.Select(item)], await all.CountAsync(cancellationToken), window.Offset, window.Limit);
        }
    }
}

internal sealed record ListDecisions(string Project, RevisionChoice Revision, Window Window)
    : ListReviewRecords<GateDecision>(Project, Revision, Window),
        IRouted
{
    public static void Map(ApiRoutes api) =>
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

    internal sealed class Handler(IDocumentStore store, ProjectReader reader)
        : ListHandler<ListDecisions>(store, reader, r => r.Decision != null, r => r.Decision!);
}

internal sealed record ListComments(string Project, RevisionChoice Revision, Window Window)
    : ListReviewRecords<Note>(Project, Revision, Window),
        IRouted
{
    public static void Map(ApiRoutes api) =>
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

    internal sealed class Handler(IDocumentStore store, ProjectReader reader)
        : ListHandler<ListComments>(store, reader, r => r.Comment != null, r => r.Comment!);
}

internal sealed record ListEvidence(string Project, RevisionChoice Revision, Window Window)
    : ListReviewRecords<Note>(Project, Revision, Window),
        IRouted
{
    public static void Map(ApiRoutes api) =>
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

    internal sealed class Handler(IDocumentStore store, ProjectReader reader)
        : ListHandler<ListEvidence>(store, reader, r => r.Evidence != null, r => r.Evidence!);
}
