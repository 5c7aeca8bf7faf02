using JasperFx.Events;
using Marten;
using OccuHealth.Domain;

namespace OccuHealth.Projections;

/// <summary>How projects are laid out in Marten.</summary>
public static class ProjectStore
{
    public static void Configure(StoreOptions options)
    {
        options.UseSystemTextJsonForSerialization(DomainJson.Configure(new()), Weasel.Core.EnumStorage.AsString, Weasel.Core.Casing.CamelCase);
        options.Events.StreamIdentity = StreamIdentity.AsString;
    }
}
