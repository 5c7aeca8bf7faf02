namespace OccuHealth.Domain.Validation;

/// <summary>One fault in an input: where it is, what is wrong and what would be right.</summary>
/// <param name="Path">The field, such as <c>streams.pygas.phase</c>, or a place in a file. Empty for the whole input.</param>
/// <param name="Message">The cause and the remedy.</param>
/// <param name="Line">The line, when the input was a text file.</param>
public sealed record Problem(string Path, string Message, int? Line = null)
{
    public override string ToString() => (Path, Line) switch
    {
        ("", null) => Message,
        ("", _) => $"line {Line}: {Message}",
        (_, null) => $"{Path}: {Message}",
        _ => $"line {Line}, {Path}: {Message}",
    };
}
