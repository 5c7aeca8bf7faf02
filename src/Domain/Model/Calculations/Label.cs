using System.Runtime.CompilerServices;
using System.Text;

namespace OccuHealth.Domain.Calculations;

/// <summary>
/// The words for a step of a calculation. An interpolated one is put together only when the calculation is traced.
/// </summary>
[InterpolatedStringHandler]
public readonly struct Label
{
    private readonly StringBuilder? _parts;
    private readonly string? _text;

    public Label(int literalLength, int formattedCount, Figure figure, out bool wanted)
        : this(literalLength + formattedCount, wanted = figure.Step is not null) { }

    public Label(int literalLength, int formattedCount, Calculation calculation, out bool wanted)
        : this(literalLength + formattedCount, wanted = calculation.Traced) { }

    private Label(int capacity, bool wanted) => _parts = wanted ? new StringBuilder(capacity) : null;

    private Label(string text) => _text = text;

    public static implicit operator Label(string text) => new(text);

    public void AppendLiteral(string text) => _parts?.Append(text);

    public void AppendFormatted<T>(T value) => _parts?.Append(value as string ?? Studies.InputChange.Show(value));

    public override string ToString() => _text ?? _parts?.ToString() ?? "";
}
