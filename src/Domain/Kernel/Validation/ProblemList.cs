using OccuHealth.Domain.Documents;

namespace OccuHealth.Domain.Validation;

/// <summary>Collects the faults of one document, so that all are reported at once.</summary>
public sealed class ProblemList(Node? document = null)
{
    /// <summary>Past this many, further faults are counted and not described.</summary>
    public const int Limit = 200;

    private readonly List<(InputPath Path, string Message, Place? Place)> _found = [];

    public int Count { get; private set; }

    public IEnumerable<InputPath> Paths => _found.Select(problem => problem.Path);

    public void Add(InputPath path, string message, Place? place = null)
    {
        if (++Count <= Limit)
        {
            _found.Add((path, message, place));
        }
    }

    /// <summary>Adds a fault unless one is known at or below its path, of which it would only be the echo.</summary>
    public void AddIfFirst(InputPath path, string message)
    {
        if (!_found.Exists(problem => problem.Path.StartsWith(path)))
        {
            Add(path, message);
        }
    }

    public void ThrowIfAny()
    {
        if (Count == 0)
        {
            return;
        }

        var problems = _found
            .Select(found => (found, place: found.Place ?? document?.PlaceOf(found.Path)))
            .Select(p => new Problem(p.found.Path.ToString(), p.found.Message, p.place?.Line, p.place?.Cell))
            .OrderBy(problem => problem.Line)
            .ToList();
        if (Count > Limit)
        {
            problems.Add(new Problem("", $"There are {Count - Limit} more faults. Correct these first."));
        }

        throw new InvalidInputException(problems);
    }
}
