using System.Collections.Immutable;

namespace OccuHealth.Domain.Monitoring;

/// <summary>A sample with its place in the log. Its id is its revision and its position there, such as 12.3.</summary>
public readonly record struct LedgerEntry(int Revision, int Position, Sample Sample)
{
    public string Id => FormattableString.Invariant($"{Revision}.{Position}");
}

/// <summary>All of a project's samples as they stood at one revision.</summary>
public sealed record SampleLedger
{
    private ImmutableList<(int Revision, IReadOnlyList<Sample> Samples)> Batches { get; init; } = [];

    public static SampleLedger Empty { get; } = new();

    public int Count { get; private init; }

    public IEnumerable<LedgerEntry> Entries => Batches.SelectMany(batch => batch.Samples.Select((sample, index) => new LedgerEntry(batch.Revision, index + 1, sample)));

    public SampleLedger Add(int revision, IReadOnlyList<Sample> samples) => this with { Batches = Batches.Add((revision, samples)), Count = Count + samples.Count };
}
