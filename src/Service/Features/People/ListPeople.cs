using Marten;

namespace OccuHealth.Service.People;

internal sealed record Person(
    string Name,
    string? FullName,
    bool Administrator,
    bool Disabled,
    bool HasPassword,
    bool SingleSignOn,
    string? Identity
)
{
    public static Person Of(Account account) =>
        new(
            account.Id,
            account.FullName,
            account.IsAdministrator,
            account.Disabled,
            account.PasswordHash is not null,
            account.SingleSignOn,
            account.Identity
        );
}

internal sealed record PersonList(IReadOnlyList<Person> Items);

internal sealed record ListPeople() : UseCase<PersonList>(Access.Administer), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapGet("/people", (ISender sender, CancellationToken cancel) => sender.Send(new ListPeople(), cancel))
            .WithSummary("Every account");

    internal sealed class Handler(IDocumentStore store) : IRequestHandler<ListPeople, PersonList>
    {
        public async Task<PersonList> Handle(ListPeople request, CancellationToken cancellationToken)
        {
            await using var session = store.QuerySession();
            return new([
                .. (await session.Query<Account>().ToListAsync(cancellationToken))
                    .OrderBy(account => account.Id, StringComparer.Ordinal)
                    .Select(Person.Of),
            ]);
        }
    }
}
