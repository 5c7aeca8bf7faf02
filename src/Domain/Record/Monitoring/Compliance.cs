using OccuHealth.Domain.Projects;

namespace OccuHealth.Domain.Monitoring;

/// <summary>The personal samples against the study's limits, for each exposure group and substance.</summary>
public sealed record Compliance(int Revision, ComplianceOptions Options, IReadOnlyList<GroupCompliance> Groups)
{
    public const string NoGroup = SeriesKey.NoGroup;

    /// <summary>How many groups there are in all. Present when <see cref="Groups"/> is one page of them.</summary>
    public int? Total { get; init; }

    /// <summary>Present when a further page follows.</summary>
    public int? NextOffset { get; init; }

    public static Compliance Of(ProjectState state, SampleLedger ledger, ComplianceOptions options) =>
        new(state.Revision, options, ComplianceAssessor.Groups(state.Study, ledger, options));
}
