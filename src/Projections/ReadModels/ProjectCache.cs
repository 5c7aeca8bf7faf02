using Microsoft.Extensions.Caching.Memory;

namespace OccuHealth.Projections;

/// <summary>
/// Immutable states, bounded by the entries they hold. It only saves time: what is current is for the database to say.
/// </summary>
public sealed class ProjectCache : IDisposable
{
    private const long MostEntries = 2_000_000;

    private readonly MemoryCache _cache = new(
        new MemoryCacheOptions { SizeLimit = MostEntries, CompactionPercentage = 0.5 }
    );

    public T? Find<T>(string project, int revision = 0)
        where T : class => _cache.Get<T>((typeof(T), project, revision));

    /// <summary>Revision 0 is the slot for a project's latest.</summary>
    public T Keep<T>(string project, int revision, T value, long size) =>
        _cache.Set(
            (typeof(T), project, revision),
            value,
            new MemoryCacheEntryOptions
            {
                Size = Math.Clamp(size, 10, MostEntries / 2),
                SlidingExpiration = TimeSpan.FromHours(1),
            }
        );

    internal void Forget<T>(string project) => _cache.Remove((typeof(T), project, 0));

    public void Clear() => _cache.Clear();

    public void Dispose() => _cache.Dispose();
}
