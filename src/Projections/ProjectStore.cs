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
        options.Schema.For<ProjectSummary>().Identity(project => project.Key);
        options
            .Schema.For<Snapshot>()
            .Index(
                snapshot => new { snapshot.Project, snapshot.Revision },
                index => index.Name = "snapshot_by_revision"
            );
        options
            .Schema.For<RevisionSummary>()
            .Index(revision => new { revision.Project, revision.Revision }, index => index.Name = "revision_by_number")
            .Index(revision => new { revision.Project, revision.Ticks }, index => index.Name = "revision_by_time");
        options.Schema.For<Receipt>();
    }
}
