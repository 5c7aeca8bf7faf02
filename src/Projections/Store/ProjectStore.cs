using JasperFx.Events;
using Marten;
using OccuHealth.Domain;
using OccuHealth.Domain.Projects;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Projections;

/// <summary>How projects are laid out in Marten: one stream each, under the project's key.</summary>
public static class ProjectStore
{
    public static void Configure(StoreOptions options)
    {
        options.UseSystemTextJsonForSerialization(
            DomainJson.Configure(new()),
            Weasel.Core.EnumStorage.AsString,
            Weasel.Core.Casing.CamelCase
        );
        options.DisableNpgsqlLogging = true;
        options.Events.StreamIdentity = StreamIdentity.AsString;
        foreach (var (name, type) in ProjectEvent.Types)
        {
            options.Events.MapEventType(type, name);
        }

        options.Policies.DisableInformationalFields();
        foreach (var projection in ReadModelList.All)
        {
            projection.Configure(options);
            // Inline, so that a reader sees the last write and nothing that a signature rests on can lag.
            options.Projections.Add(
                projection,
                JasperFx.Events.Projections.ProjectionLifecycle.Inline,
                projection.GetType().Name
            );
        }
    }
}
