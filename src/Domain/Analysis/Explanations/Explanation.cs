using System.Text.Json.Serialization;
using OccuHealth.Domain.Documents;

namespace OccuHealth.Domain.Explanations;

/// <summary>
/// One step of a calculation, with the steps that it used: a formula, a table cell, a default or an input.
/// </summary>
public sealed record Explanation
{
    /// <summary>Where the step lies below the figure, such as <c>0.2.1</c>. Asking for it gives its own tree.</summary>
    public required string Step { get; init; }

    public required string Label { get; init; }

    public string? Symbol { get; init; }

    /// <summary>Absent for an input that is a word, such as the type that picks a table's row.</summary>
    public double? Value { get; init; }

    public string? Unit { get; init; }

    public string? Equation { get; init; }

    /// <summary>The equation's right side with the values put in.</summary>
    public string? Worked { get; init; }

    /// <summary>The paper, table or list.</summary>
    public string? Source { get; init; }

    /// <summary>For an input, its path in the study.</summary>
    public string? Input { get; init; }

    /// <summary>For an input, what the study says.</summary>
    public string? Stated { get; init; }

    /// <summary>For an input of a project, the revision that last set it.</summary>
    public Origin? SetBy { get; init; }

    /// <summary>How many steps it used. A large calculation lists only some of them.</summary>
    public int StepCount { get; init; }

    public IReadOnlyList<Explanation> Steps { get; init; } = [];

    [JsonIgnore]
    public InputPath? InputPath { get; init; }

    public IEnumerable<Explanation> Flatten() => Steps.SelectMany(step => step.Flatten()).Prepend(this);

    public Explanation WithOrigins(Func<InputPath, Origin> origin) =>
        this with
        {
            SetBy = InputPath is { } path ? origin(path) : null,
            Steps = [.. Steps.Select(step => step.WithOrigins(origin))],
        };
}

public sealed record Origin(int Revision, string Author, DateTimeOffset Time, string Reason)
{
    /// <summary>The file that the revision imported.</summary>
    public Projects.FileReference? File { get; init; }

    /// <summary>The input's cell or tag in that file.</summary>
    public string? Place { get; init; }
}
