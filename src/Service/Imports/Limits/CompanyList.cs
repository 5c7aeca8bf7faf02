using Marten;
using OccuHealth.Domain.Library;
using OccuHealth.Domain.Values;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Limits;

/// <summary>One version of a company's list of limits. A version is never changed or removed.</summary>
/// <param name="Id">The name and the version, so that two imports at once cannot both take a number.</param>
/// <param name="Limits">By CAS number.</param>
internal sealed record CompanyList(
    string Id,
    string Name,
    int Version,
    DateTimeOffset Time,
    string Author,
    string Reason,
    string Sha256,
    Map<ListedLimit> Limits
)
{
    public static string IdOf(string name, int version) => $"{name}/{version}";

    /// <summary>Every version, without its limits, latest first.</summary>
    public static async Task<IReadOnlyList<ListVersion>> VersionsAsync(
        IQuerySession session,
        CancellationToken cancel
    ) =>
        await session
            .Query<CompanyList>()
            .OrderByDescending(list => list.Version)
            .Select(list => new ListVersion
            {
                Name = list.Name,
                Version = list.Version,
                Time = list.Time,
                Author = list.Author,
                Reason = list.Reason,
            })
            .ToListAsync(cancel);

    public static async Task<CompanyList?> FindAsync(
        IQuerySession session,
        string name,
        int? version,
        CancellationToken cancel
    ) =>
        version is { } number
            ? await session.LoadAsync<CompanyList>(IdOf(name, number), cancel)
            : await session
                .Query<CompanyList>()
                .Where(list => list.Name == name)
                .OrderByDescending(list => list.Version)
                .FirstOrDefaultAsync(cancel);

    public static async Task<LimitLists> LatestAsync(IQuerySession session, CancellationToken cancel)
    {
        var latest = (await VersionsAsync(session, cancel))
            .DistinctBy(list => list.Name)
            .Select(list => IdOf(list.Name, list.Version));
        return new(
            (await session.LoadManyAsync<CompanyList>(cancel, latest)).ToDictionary(
                list => list.Name,
                list => list.Cited()
            )
        );
    }

    public InstallationEntry ToEntry() =>
        new(InstallationEntry.ListImported, Author, Time)
        {
            Name = Name,
            Version = Version,
            Sha256 = Sha256,
        };

    /// <summary>The limits, each with a source that names this version.</summary>
    public Map<ListedLimit> Cited() =>
        Limits.ToMap(
            entry => entry.Key,
            entry => entry.Value with { Source = $"{entry.Value.Source}, version {Version}" }
        );
}

internal sealed record ListVersion
{
    public required string Name { get; init; }

    public required int Version { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string Author { get; init; }

    public required string Reason { get; init; }
}
