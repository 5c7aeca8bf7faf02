using OccuHealth.Domain.Projects;

namespace OccuHealth.Projections.ReadModels;

/// <summary>A project's state at one revision, so that no read replays more than a plant's worth of events.</summary>
public sealed record Snapshot(string Id, string Project, int Revision, ProjectState State);
