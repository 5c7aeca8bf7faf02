using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Projects;
using OccuHealth.Service.Audit;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Reports;

/// <summary>How the report's figures stand to the sealed ones, and the checkpoint over them.</summary>
internal static class ReportSeal
{
    public static IEnumerable<string> Warnings(IReadOnlyList<FigureChange> differences, SignedCheckpoint? checkpoint) =>
        new[]
        {
            differences.Count > 0
                ? $"Today's methods differ from the sealed record in "
                    + $"{Wording.Count(differences.Count, "figure")}. The last section shows both."
                : null,
            checkpoint is null
                ? "No checkpoint can be given for this revision, so its record is not vouched for."
                : null,
        }.OfType<string>();

    public static ReportSection Of(
        RevisionRecorded item,
        IReadOnlyList<FigureChange> differences,
        SignedCheckpoint? checkpoint,
        string? refusal
    ) =>
        new(
            "Sealed figures and checkpoint",
            [
                $"The figures in this report are computed by method version {Assessor.MethodVersion}. "
                    + $"Revision {item.Revision} sealed {Wording.Count(item.Figures.Count, "figure")} "
                    + $"with version {item.MethodVersion}"
                    + (differences.Count == 0 ? ", and the two agree." : ". Those that differ are below."),
                .. checkpoint is null
                    ? [$"No checkpoint can be given. {refusal}"]
                    : new[]
                    {
                        $"The checkpoint below covers the log up to revision {checkpoint.Size}, "
                            + $"and so the inputs, sealed figures and signatures reported here. It does not sign "
                            + $"this file: the copy in an audit bundle is signed through the bundle's manifest.",
                        "To check it, save it as a file and run 'occuhealth verify BUNDLE --key KEY "
                            + "--checkpoint FILE', with a key that you got from the service's operator. "
                            + "The log is tamper-evident, not tamper-proof.",
                        $"Its signer's key is {checkpoint.Key}",
                    },
            ],
            [HistoryTables.SealedAndToday(differences)]
        )
        {
            Verbatim = checkpoint?.Note,
        };
}
