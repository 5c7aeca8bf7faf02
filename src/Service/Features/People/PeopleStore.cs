using System.Xml.Linq;
using Marten;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace OccuHealth.Service.People;

internal static class PeopleStore
{
    public static void Configure(StoreOptions options)
    {
        options.Schema.For<Account>();
        options.Schema.For<Credential>();
        options.Schema.For<Membership>();
        options.Schema.For<CookieKey>();
        options.Schema.For<FailedSignIns>();
        options.Events.MapEventType<AccessChanged>("AccessChanged");
    }
}

internal sealed record CookieKey(string Id, string Xml);

/// <summary>
/// Keeps the keys that protect cookies in PostgreSQL, so that a sign-in holds on every node and after a restart.
/// </summary>
internal sealed class CookieKeyRepository(IDocumentStore store) : IXmlRepository
{
    // The framework's interface is synchronous, and is called about once a day.
    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var session = store.QuerySession();
        return
        [
            .. session.Query<CookieKey>().ToListAsync().GetAwaiter().GetResult().Select(key => XElement.Parse(key.Xml)),
        ];
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        using var session = store.LightweightSession();
        session.Store(new CookieKey(friendlyName, element.ToString(SaveOptions.DisableFormatting)));
        session.SaveChangesAsync().GetAwaiter().GetResult();
    }
}
