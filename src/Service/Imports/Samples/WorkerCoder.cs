using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Marten;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Service.Pipeline;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>The link from a code in the log to a person. It lives outside the log, so that it can be erased.</summary>
/// <param name="Id">The project and the code.</param>
/// <param name="Project">Its key.</param>
/// <param name="Code">As the samples have it.</param>
/// <param name="Name">As it was first sent.</param>
/// <param name="SentBy">The accounts that sent the name, and so may see it.</param>
internal sealed record WorkerName(string Id, string Project, string Code, string Name, IReadOnlyList<string> SentBy)
{
    public static string IdOf(string project, string code) => $"{project}/{code}";

    public static Task<IReadOnlyList<WorkerName>> InAsync(
        string project,
        IQuerySession session,
        CancellationToken cancel
    ) => session.Query<WorkerName>().Where(link => link.Project == project).ToListAsync(cancel);

    /// <summary>By code, the names that the caller may see.</summary>
    public static async Task<Dictionary<string, string>> VisibleAsync(
        string project,
        IDocumentStore store,
        Caller caller,
        CancellationToken cancel
    )
    {
        await using var session = store.QuerySession();
        var isOwner = await caller.RoleInAsync(project, cancel) == Role.Owner;
        return (await InAsync(project, session, cancel))
            .Where(link => isOwner || link.SentBy.Contains(caller.Name))
            .ToDictionary(link => link.Code, link => link.Name);
    }
}

/// <summary>Puts a code in the place of each name, on every way into the log.</summary>
internal sealed partial class WorkerCoder(string project, string sender, IReadOnlyList<WorkerName> known)
{
    private readonly Dictionary<string, WorkerName> _byName = known
        .DistinctBy(link => Key(link.Name))
        .ToDictionary(link => Key(link.Name));
    private readonly Dictionary<string, string> _seen = [];
    private readonly List<WorkerName> _new = [];

    /// <summary>To be stored with the revision.</summary>
    public IReadOnlyList<WorkerName> NewLinks => _new;

    public bool FoundNames { get; private set; }

    public static async Task<WorkerCoder> ForAsync(
        string project,
        IDocumentStore store,
        Caller caller,
        CancellationToken cancel
    )
    {
        await using var session = store.QuerySession();
        return await ForAsync(project, session, caller, cancel);
    }

    public static async Task<WorkerCoder> ForAsync(
        string project,
        IQuerySession session,
        Caller caller,
        CancellationToken cancel
    ) => new(project, caller.Name, await WorkerName.InAsync(project, session, cancel));

    public void ReplaceNames(List<Sample> samples)
    {
        for (var index = 0; index < samples.Count; index++)
        {
            samples[index] = Coded(samples[index]);
        }
    }

    public Sample Coded(Sample sample)
    {
        if (sample.Worker is not { } written)
        {
            return sample;
        }

        if (!_seen.TryGetValue(written, out var code))
        {
            _seen[written] = code = LikeAName().IsMatch(Title().Replace(written, "")) ? CodeFor(written) : written;
        }

        return code == written ? sample : sample with { Worker = code };
    }

    /// <summary>"Family, Given" and "given family" are one person.</summary>
    private static string Key(string name) =>
        string.Join(
            ' ',
            name.Normalize()
                .Split([' ', ',', '.'], StringSplitOptions.RemoveEmptyEntries)
                .Select(Column.KeyOf)
                .Order(StringComparer.Ordinal)
        );

    // The code is random: one that was derived from the name would give it away to a guess, even after its erasure.
    private string CodeFor(string name)
    {
        FoundNames = true;
        if (!_byName.TryGetValue(Key(name), out var link))
        {
            var code = $"W-{RandomNumberGenerator.GetString("0123456789", 12)}";
            link = new(WorkerName.IdOf(project, code), project, code, name, []);
        }

        if (!link.SentBy.Contains(sender))
        {
            _new.Add(_byName[Key(name)] = link with { SentBy = [.. link.SentBy, sender] });
        }

        return link.Code;
    }

    [GeneratedRegex(@"^(?:worker|operator|employee|person|subject)(?![a-z])[\s_#-]*", RegexOptions.IgnoreCase)]
    private static partial Regex Title();

    [GeneratedRegex(@"@|^\D*(?:\p{Ll}{2}|\p{L}{4}|\p{Lo}{2})\D*$|\p{L}{2}[ ,.]+\p{L}{3}|\p{L}\. ?\p{L}{3}")]
    private static partial Regex LikeAName();
}
