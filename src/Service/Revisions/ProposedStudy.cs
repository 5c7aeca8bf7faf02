using Marten;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Substances;

namespace OccuHealth.Service.Revisions;

internal static class ProposedStudy
{
    /// <summary>
    /// The study that a whole document or a patch makes of the current one, which is null for a new project.
    /// </summary>
    public static async Task<Study> ReadAsync(
        Study? current,
        Node? whole,
        Node? patch,
        IQuerySession session,
        CancellationToken cancel
    )
    {
        var document = RecordRevision.Unwrap((whole ?? patch)!);
        var choosesLists = current?.LimitLists is not null || (document as MapNode)?["limitLists"] is not null;
        var lists = choosesLists ? await CompanyList.LatestAsync(session, cancel) : null;
        return patch is null || current is null
            ? StudyReader.Read(document, current, lists)
            : StudyReader.Patch(current, document, lists);
    }
}
