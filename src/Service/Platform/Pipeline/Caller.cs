using Marten;

namespace OccuHealth.Service.Pipeline;

/// <summary>Whoever authenticated. This, never a field of a request, is the author of a revision.</summary>
internal sealed class Caller(IDocumentStore store)
{
    private readonly Dictionary<string, Role?> _roles = [];

    public Account? Account { get; set; }

    /// <summary>What the provider said, if this request came by single sign-on.</summary>
    public ProviderIdentity? Identity { get; set; }

    public string Name => Account?.Id ?? throw new ForbiddenException("Sign in first.");

    public bool IsAdministrator => Account?.IsAdministrator == true;

    public async Task<Role?> RoleInAsync(string project, CancellationToken cancel)
    {
        if (IsAdministrator)
        {
            return Role.Owner;
        }

        if (_roles.GetValueOrDefault(project) is null)
        {
            await using var session = store.QuerySession();
            _roles[project] = (await session.LoadAsync<Membership>(Membership.IdOf(project, Name), cancel))?.Role;
        }

        return _roles[project];
    }
}
