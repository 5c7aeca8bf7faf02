using System.Text.Json;
using Marten;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Explanations;
using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Projects;
using OccuHealth.Projections.Files;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Service.Revisions;

/// <summary>Says who set an input and why, and for an imported one, in which file and where in it.</summary>
internal sealed class InputOrigins(ProjectState state)
{
    private readonly Dictionary<int, (Origin Origin, Dictionary<string, string>? Places)> _revisions = [];

    public static async Task<InputOrigins> LoadAsync(
        ProjectState state,
        IEnumerable<InputPath> inputs,
        IQuerySession session,
        StoredFiles files,
        CancellationToken cancel
    )
    {
        var origins = new InputOrigins(state);
        foreach (
            var revision in await session.LoadManyAsync<RevisionSummary>(
                cancel,
                inputs.Select(state.Origins.Of).Distinct().Select(number => RevisionSummary.IdOf(state.Key, number))
            )
        )
        {
            // An import's own event is the first of its revision, so the bulk behind it is not read.
            var imported = revision.Events.Contains(nameof(FileImported))
                ? (
                    await session.Events.FetchStreamAsync(
                        state.Key,
                        version: revision.EventsBefore + 1,
                        fromVersion: revision.EventsBefore + 1,
                        token: cancel
                    )
                )[0].Data as FileImported
                : null;
            origins._revisions[revision.Revision] = (
                new(revision.Revision, revision.Author, revision.Time, revision.Reason) { File = imported?.File },
                imported?.Places is { } places
                    ? JsonSerializer.Deserialize<Dictionary<string, string>>(
                        await files.IntactAsync(state.Key, places, cancel)
                    )
                    : null
            );
        }

        return origins;
    }

    public Origin Of(InputPath input)
    {
        var (origin, places) = _revisions[state.Origins.Of(input)];
        return origin with
        {
            Place = Enumerable
                .Range(1, input.Segments.Count)
                .Select(depth => places?.GetValueOrDefault(input.First(depth).Key))
                .LastOrDefault(place => place is not null),
        };
    }
}
