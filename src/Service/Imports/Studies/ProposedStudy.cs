using Marten;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Limits;

namespace OccuHealth.Service.Studies;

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
        var document = Unwrap((whole ?? patch)!);
        var choosesLists = current?.LimitLists is not null || (document as MapNode)?["limitLists"] is not null;
        var lists = choosesLists ? await CompanyList.LatestAsync(session, cancel) : null;
        return patch is null || current is null
            ? StudyReader.Read(document, current, lists)
            : StudyReader.Patch(current, document, lists);
    }

    /// <summary>
    /// A document may also be sent as its file's text, so that faults are given with that file's lines.
    /// </summary>
    public static Node Unwrap(Node document) => document is ScalarNode file ? DocumentText.Parse(file.Text) : document;
}
