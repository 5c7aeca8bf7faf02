using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Validation;

/// <summary>One fault in an input: where it is, what is wrong and what would be right.</summary>
/// <param name="Path">The field, such as <c>streams.pygas.phase</c>. Empty for the whole input.</param>
/// <param name="Message">The cause and the remedy.</param>
/// <param name="Line">The line, when the input was a text file.</param>
/// <param name="Cell">The sheet and cell, when it was a workbook.</param>
public sealed record Problem(string Path, string Message, int? Line = null, string? Cell = null)
{
    /// <summary>The option that settles it, where it is a question about a file.</summary>
    public string? Option { get; init; }

    /// <summary>The values that the option can take here. Absent where it takes free text.</summary>
    public ValueList<string>? Choices { get; init; }

    public override string ToString()
    {
        string?[] parts = [Line is null ? null : $"line {Line}", Cell, Path];
        var place = string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));
        return place.Length == 0 ? Message : $"{place}: {Message}";
    }
}
