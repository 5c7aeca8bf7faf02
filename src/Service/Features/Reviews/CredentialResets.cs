using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Values;
using OccuHealth.Projections.Log;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Reviews;

/// <summary>
/// Whoever resets a password can sign as its owner, so a gate shows each reset of someone who may decide it.
/// </summary>
internal static class CredentialResets
{
    private static readonly string[] Resets = [AccessChange.PasswordReset.Name(), AccessChange.Recovered.Name()];

    /// <param name="history">The installation's log.</param>
    /// <param name="state">The project.</param>
    /// <param name="until">Later resets are left out. Null for all.</param>
    /// <returns>Each person's last reset.</returns>
    public static ValueList<Leaning> In(InstallationHistory history, ProjectState state, DateTimeOffset? until)
    {
        var since = state.Gates.LastDecision?.Time;
        var resets = history
            .Entries.Where(entry => Resets.Contains(entry.Change) && entry.By != entry.Account && !(entry.Time > until))
            .ToList();
        var signers = resets.Count == 0 ? [] : Signers(history, state);

        // A reset is no longer shown once that person's approval has bound it and the design has moved on.
        bool IsNews(InstallationEntry reset) =>
            reset.Time > since
            || state.Gates.LastDecision is not { Outcome: Outcome.Approved } last
            || last.Signature.Signer != reset.Account
            || last.Submission.DesignRevision == state.DesignRevision;

        IEnumerable<Leaning> found = resets
            .Where(reset => signers.Contains(reset.Account) && IsNews(reset))
            .GroupBy(reset => reset.Account)
            .Select(same => same.Last())
            .Select(reset => new Leaning(
                Leaning.CredentialReset,
                $"{reset.By} reset the password of {reset.Account}, who can sign this gate. Whoever resets a "
                    + "password can sign as its owner.",
                state.Revision,
                reset.By,
                reset.Time
            )
            {
                Account = reset.Account,
            });
        Leaning[] damaged = history.Fault is null
            ? []
            :
            [
                new(
                    Leaning.CredentialReset,
                    $"{history.Fault} Resets of passwords may be hidden.",
                    state.Revision,
                    InstallationEntry.Server,
                    state.Time
                ),
            ];
        return [.. found, .. damaged];
    }

    // An administrator counts as an owner of every project, and whoever starts a project is its first owner.
    private static HashSet<string?> Signers(InstallationHistory history, ProjectState state) =>
        [
            state.Gates.Leanings.Start?.Author,
            FirstAdministrator.Name,
            .. history
                .Entries.Where(entry =>
                    entry.Project == state.Key
                        ? entry.Role == Role.Reviewer.Name() || entry.Role == Role.Owner.Name()
                        : entry.Change == AccessChange.MadeAdministrator.Name()
                            || entry.Change == AccessChange.Recovered.Name()
                )
                .Select(entry => entry.Account),
        ];
}
