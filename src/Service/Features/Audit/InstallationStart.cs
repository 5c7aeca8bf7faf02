using Marten;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Limits;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Audit;

/// <summary>
/// Begins the installation's log with what was recorded before there was one, and notes a new signing key.
/// </summary>
internal sealed class InstallationStart(InstallationLog log)
{
    public Task EnsureAsync(CancellationToken cancel) =>
        log.ChangeAsync(
            async (session, entries) =>
            {
                if (await log.ReadAsync(cancel) is { Entries.Count: 0, Fault: null })
                {
                    var changes = (await session.Events.FetchStreamAsync(AccessChanged.Stream, token: cancel)).Select(
                        stored => ((AccessChanged)stored.Data).ToEntry()
                    );
                    var lists = (await session.Query<CompanyList>().ToListAsync(cancel)).Select(list => list.ToEntry());
                    entries.AddRange(
                        changes.Concat(lists).OrderBy(entry => entry.Time).Select(entry => entry with { Copied = true })
                    );
                }

                return entries.Count;
            },
            cancel
        );
}
