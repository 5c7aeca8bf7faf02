using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Projections.ReadModels;

/// <summary>A project as it stands: its row in the project list, and the pointer to its latest revision.</summary>
public sealed record ProjectSummary
{
    public required string Key { get; init; }

    public required string Name { get; init; }

    public required Stage Stage { get; init; }

    public required int Revision { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string Author { get; init; }

    public required long EventCount { get; init; }

    public string? WorstSubstance { get; init; }

    public double? WorstHazardQuotient { get; init; }

    /// <summary>Concerns and gaps; assumptions are not counted.</summary>
    public required int OpenFindings { get; init; }

    public required GateSummary Gate { get; init; }

    public required bool Archived { get; init; }

    /// <summary>The <see cref="Projection.Version"/> that built this project's read models.</summary>
    public required string ProjectedBy { get; init; }
}
