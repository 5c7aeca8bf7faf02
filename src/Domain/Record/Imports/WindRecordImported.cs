using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Winds;

/// <param name="File">The weather file as it was sent.</param>
/// <param name="Hours">How many hours have a speed.</param>
/// <param name="HeightM">The height that the speeds were measured at.</param>
/// <param name="Series">
/// The hours as a <see cref="WindSeries"/>. Absent when they cannot be paired with samples: a typical year, or an
/// unknown time zone.
/// </param>
public sealed record WindRecordImported(FileReference File, int Hours, double HeightM, FileReference? Series)
    : RecordEvent
{
    public override string Subject() => "wind";

    public override string Sentence() =>
        $"{Wording.Count(Hours, "hour")} of wind at {Wording.Number(HeightM)} m read from {File.Name}";

    public override IEnumerable<FileReference> Files() => Series is null ? [File] : [File, Series];

    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) =>
        state with
        {
            WindImport = this,
        };
}
