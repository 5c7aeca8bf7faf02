using System.Collections.Concurrent;
using JasperFx;
using Marten;
using Npgsql;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Validation;
using OccuHealth.Projections.Log;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Projections;

/// <summary>Who records a revision, and why.</summary>
public sealed record Authorship(string Author, string Reason, Idempotency? Idempotency = null);

/// <param name="Revision">The new revision, or the current one when nothing changed.</param>
/// <param name="Changed">Whether the request became a revision, now or when it was first sent.</param>
public sealed record Recorded(int Revision, bool Changed);

/// <summary>
/// Says what happens, given the current state. It runs again if another node wrote first, and may add to the
/// transaction.
/// </summary>
public delegate Task<IReadOnlyList<ProjectEvent>> Decision(ProjectState state, IDocumentSession transaction);

/// <summary>
/// The one way that a project changes: its events, its leaf and its read models in a single transaction.
/// </summary>
public sealed class RevisionWriter(IDocumentStore store, ProjectReader reader, ProjectLog log, TimeProvider clock)
{
    private const int MostAttempts = 20;

    // Saves writers on this node from racing. Between nodes, the stream's version decides.
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _turns = new();

    /// <summary>For a project that must exist, and a decision that needs only its state.</summary>
    public Task<Recorded> RecordAsync(
        string key,
        Authorship authorship,
        Func<ProjectState, IReadOnlyList<ProjectEvent>> decide,
        CancellationToken cancel
    ) => RecordAsync(key, authorship, (state, _) => Task.FromResult(decide(ProjectReader.Existing(state))), cancel);

    public Task<Recorded> RecordAsync(string key, Authorship authorship, Decision decide, CancellationToken cancel) =>
        RecordAsync(key, null, authorship, decide, cancel);

    /// <param name="key">The project.</param>
    /// <param name="believedLatest">
    /// The revision that the sender takes for the latest. If this node wrote it, the database need not be asked first.
    /// </param>
    /// <param name="authorship">Who records it, and why.</param>
    /// <param name="decide">What happens.</param>
    /// <param name="cancel">Abandons the write.</param>
    public async Task<Recorded> RecordAsync(
        string key,
        int? believedLatest,
        Authorship authorship,
        Decision decide,
        CancellationToken cancel
    )
    {
        var turn = _turns.GetOrAdd(key, _ => new(1));
        await turn.WaitAsync(cancel);
        try
        {
            for (var attempt = 1; attempt <= MostAttempts; attempt++)
            {
                try
                {
                    if (
                        attempt == 1
                        && await TryOnOwnRevisionAsync(key, believedLatest, authorship, decide, cancel) is { } recorded
                    )
                    {
                        return recorded;
                    }

                    // The state is read before the receipt, so a first attempt that commits in between is seen in one
                    // or the other.
                    var before = await reader.LatestAsync(key, cancel);
                    return await TryRecordAsync(before, log.OwnTree(before.State), authorship, decide, cancel);
                }
                catch (Exception error) when (LostRace(error))
                {
                    log.ForgetOwnTree(key);
                    await Task.Delay(Random.Shared.Next(attempt * 5), cancel);
                }
            }

            throw new ConflictException("Other writers kept getting in first. Send the request again.");
        }
        finally
        {
            turn.Release();
        }
    }

    public static bool LostRace(Exception? error) =>
        error is not null
        && (
            error
                is ConcurrencyException
                    or DocumentAlreadyExistsException
                    or Marten.Exceptions.ExistingStreamIdCollisionException
                    or PostgresException
                    {
                        SqlState: PostgresErrorCodes.UniqueViolation or PostgresErrorCodes.DeadlockDetected
                    }
            || ProjectLog.IsWrongParent(error)
            || LostRace(error.InnerException)
        );

    // The first commit may have timed out waiting for a synchronous standby. Any later one succeeds only once the
    // standby has both.
    private static async Task<Recorded> AcknowledgeAgainAsync(
        Receipt receipt,
        IDocumentSession session,
        CancellationToken cancel
    )
    {
        session.Store(receipt);
        await session.SaveChangesAsync(cancel);
        return new(receipt.Revision, true);
    }

    // A commit proves that the cached state was the latest. A refusal or "nothing changed" proves nothing, so then the
    // database is asked.
    private async Task<Recorded?> TryOnOwnRevisionAsync(
        string key,
        int? believedLatest,
        Authorship authorship,
        Decision decide,
        CancellationToken cancel
    )
    {
        if (
            reader.LastSeen(key) is not { } seen
            || seen.State.Revision != believedLatest
            || log.OwnTree(seen.State) is not { } tree
        )
        {
            return null;
        }

        async Task<bool> IsLatestAsync() => ReferenceEquals(seen, await reader.LatestAsync(key, cancel));
        try
        {
            var recorded = await TryRecordAsync(seen, tree, authorship, decide, cancel);
            return recorded.Changed || await IsLatestAsync() ? recorded : null;
        }
        catch (RefusalException)
        {
            if (await IsLatestAsync())
            {
                throw;
            }

            return null;
        }
    }

    private async Task<Recorded> TryRecordAsync(
        ProjectView before,
        MerkleFrontier? tree,
        Authorship authorship,
        Decision decide,
        CancellationToken cancel
    )
    {
        var key = before.State.Key;
        await using var session = store.LightweightSession();
        if (
            authorship.Idempotency is { } request
            && await session.LoadAsync<Receipt>(Receipt.IdOf(key, authorship.Author, request.Key), cancel)
                is { } receipt
        )
        {
            return receipt.Request == request.Request
                ? await AcknowledgeAgainAsync(receipt, session, cancel)
                : throw new InvalidInputException(
                    "Idempotency-Key",
                    $"This key was used for another request, which became revision {receipt.Revision}. Use a new key."
                );
        }

        var events = await decide(before.State, session);
        if (events.Count == 0)
        {
            return new(before.State.Revision, false);
        }

        var (revision, state) = before.State.Record(
            events,
            authorship.Author,
            clock.GetUtcNow(),
            authorship.Reason,
            authorship.Idempotency
        );
        var after = before.After(revision, state);
        object[] stored = [.. events, revision.Closing];
        if (before.State.Revision == 0)
        {
            session.Events.StartStream(key, stored);
        }
        else
        {
            session.Events.Append(key, state.EventCount, stored);
        }

        Projection.Of(before.State, revision, after).InsertInto(session);
        session.Store(Projection.Summarise(state, authorship.Author));
        var keepHead = await log.AppendAsync(session, before.State, tree, revision, cancel);
        await session.SaveChangesAsync(cancel);
        keepHead();
        reader.KeepLatest(after);
        return new(revision.Number, true);
    }
}
