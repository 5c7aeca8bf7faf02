using OccuHealth.Domain.Documents;

namespace OccuHealth.Domain.Calculations;

/// <summary>How tightly an operation holds its operands, for setting brackets.</summary>
internal enum Binding
{
    Sum,
    Product,
    Power,
    Call,
}

/// <summary>How a traced figure was reached.</summary>
internal abstract record Step;

internal sealed record Operation(string Format, Binding Binding, Figure[] Operands) : Step;

internal sealed record Summation(IReadOnlyList<Figure> Terms) : Step;

/// <summary>An input, a table cell or a named result.</summary>
internal sealed record NamedStep(string Symbol, string Unit, string Label) : Step
{
    public Figure? Definition { get; init; }

    public string? Source { get; init; }

    public InputPath? Input { get; init; }

    /// <summary>The input as the study has it, which may be a word or in another unit.</summary>
    public string? Stated { get; init; }

    public Figure[] Choices { get; init; } = [];
}
