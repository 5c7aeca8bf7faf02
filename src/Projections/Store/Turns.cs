namespace OccuHealth.Projections;

/// <summary>
/// Lets one caller at a time work under each name. A name is kept only while someone holds or awaits it.
/// </summary>
public sealed class Turns
{
    private readonly Dictionary<string, Line> _lines = [];

    internal int Count
    {
        get
        {
            lock (_lines)
            {
                return _lines.Count;
            }
        }
    }

    public async Task<T> TakeAsync<T>(string name, Func<Task<T>> work, CancellationToken cancel)
    {
        var line = Join(name);
        try
        {
            await line.Turn.WaitAsync(cancel);
            try
            {
                return await work();
            }
            finally
            {
                line.Turn.Release();
            }
        }
        finally
        {
            Leave(name, line);
        }
    }

    private Line Join(string name)
    {
        lock (_lines)
        {
            if (!_lines.TryGetValue(name, out var line))
            {
                line = _lines[name] = new(new SemaphoreSlim(1));
            }

            line.Callers++;
            return line;
        }
    }

    private void Leave(string name, Line line)
    {
        lock (_lines)
        {
            if (--line.Callers == 0)
            {
                _lines.Remove(name);
                line.Turn.Dispose();
            }
        }
    }

    private sealed record Line(SemaphoreSlim Turn)
    {
        public int Callers { get; set; }
    }
}
