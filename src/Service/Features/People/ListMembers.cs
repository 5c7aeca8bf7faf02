using Marten;
using OccuHealth.Service.Projects;

namespace OccuHealth.Service.People;

internal sealed record Member(string Name, string? FullName, Role? Role, bool Disabled)
{
    public static Member Of(Account account, Role? role) => new(account.Id, account.FullName, role, account.Disabled);
}

internal sealed record MemberList(IReadOnlyList<Member> Items);

internal sealed record ListMembers(string Project) : ProjectUseCase<MemberList>(Project, Access.Read), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet("/people", (string key, ISender sender, CancellationToken cancel) =>
                sender.Send(new ListMembers(key), cancel)
            )
            .WithSummary("A project's people and their roles");

    internal sealed class Handler(IDocumentStore store, ISender sender) : IRequestHandler<ListMembers, MemberList>
    {
        public async Task<MemberList> Handle(ListMembers request, CancellationToken cancellationToken)
        {
            await sender.Send(new GetProject(request.Project), cancellationToken);
            await using var session = store.QuerySession();
            return await session.MembersAsync(request.Project, cancellationToken);
        }
    }
}
