using FluentValidation;
using Marten;
using OccuHealth.Projections.ReadModels;
using OccuHealth.Service.Projects;

namespace OccuHealth.Service.Revisions;

internal enum HistoryOrder
{
    Asc,
    Desc,
}

internal sealed record GetHistory(string Project, Window Window, HistoryOrder Order = HistoryOrder.Asc)
    : ProjectUseCase<Paged<RevisionItem>>(Project, Access.Read),
        IEndpoint
{
    public string? Author { get; init; }

    /// <summary>A section, an id or a field, such as "streams", "pygas" or "limit".</summary>
    public string? Subject { get; init; }

    public DateTimeOffset? Since { get; init; }

    public DateTimeOffset? Until { get; init; }

    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/revisions",
                (
                    string key,
                    [AsParameters] Window window,
                    string? order,
                    string? author,
                    string? subject,
                    string? since,
                    string? at,
                    ISender sender,
                    CancellationToken cancel
                ) =>
                    sender.Send(
                        new GetHistory(key, window, QueryChoice.Parse<HistoryOrder>(order, "order") ?? HistoryOrder.Asc)
                        {
                            Author = author,
                            Subject = subject,
                            Since = RevisionChoice.ParseTime(since, "since"),
                            Until = RevisionChoice.ParseTime(at, "at"),
                        },
                        cancel
                    )
            )
            .WithSummary("The history, oldest first unless order=desc");

    internal sealed class Validator : AbstractValidator<GetHistory>
    {
        public Validator()
        {
            RuleFor(request => request.Window).IsWindow();
            RuleFor(request => request.Author).IsPlainText();
            RuleFor(request => request.Subject).IsPlainText();
        }
    }

    internal sealed class Handler(IDocumentStore store, ISender sender)
        : IRequestHandler<GetHistory, Paged<RevisionItem>>
    {
        public async Task<Paged<RevisionItem>> Handle(GetHistory request, CancellationToken cancellationToken)
        {
            var key = request.Project;
            var window = request.Window;
            var latest = (await sender.Send(new GetProject(key), cancellationToken)).Revision;
            await using var session = store.QuerySession();
            var all = session.Query<RevisionSummary>().Where(r => r.Project == key && r.Revision <= latest);
            var chosen = Filter(all, request);
            var total = chosen == all ? latest : await chosen.CountAsync(cancellationToken);
            var ordered =
                request.Order == HistoryOrder.Asc
                    ? chosen.OrderBy(r => r.Revision)
                    : chosen.OrderByDescending(r => r.Revision);
            var page = await ordered.Skip(window.Offset).Take(window.Limit).ToListAsync(cancellationToken);
            return new([.. page.Select(RevisionItem.Of)], total, window.Offset, window.Limit);
        }

        private static IQueryable<RevisionSummary> Filter(IQueryable<RevisionSummary> query, GetHistory request)
        {
            query = request.Author?.Trim().ToLowerInvariant() is { Length: > 0 } author
                ? query.Where(r => r.Author == author)
                : query;
            query = request.Subject?.Trim().ToLowerInvariant() is { Length: > 0 } subject
                ? query.Where(r => r.Subjects.Contains(subject))
                : query;
            query = request.Since?.UtcTicks is { } since ? query.Where(r => r.Ticks >= since) : query;
            return request.Until?.UtcTicks is { } until ? query.Where(r => r.Ticks <= until) : query;
        }
    }
}
