using System.Text;

namespace OccuHealth.Domain.Quantities;

/// <summary>A unit: <c>value in Base = number × Factor + Offset</c>.</summary>
public sealed record Unit(string Symbol, string Base, double Factor, double Offset = 0);

public interface IDimension
{
    static abstract Dimension Dimension { get; }
}

/// <summary>A kind of quantity, and the spellings of the units that it is written in.</summary>
public sealed class Dimension(string name, string example)
{
    private readonly Dictionary<string, Unit> _bySpelling = [];
    private readonly List<string> _symbols = [];
    private string _base = "";

    public string Name => name;

    public string Example => example;

    public IReadOnlyList<string> Symbols => _symbols;

    /// <summary>The unit of a bare number, for the rare dimension that has only one.</summary>
    public Unit? Implied => _symbols.Count == 1 ? Find(_symbols[0]) : null;

    public Unit? Find(string spelling)
    {
        if (
            _bySpelling.TryGetValue(spelling, out var unit)
            || _bySpelling.TryGetValue(spelling = Normalise(spelling), out unit)
        )
        {
            return unit;
        }

        // Letter case is forgiven, except where it alone tells milli from mega.
        var match = _bySpelling.FirstOrDefault(known => known.Key.Equals(spelling, StringComparison.OrdinalIgnoreCase));
        var milliOrMega = match.Key is ['m' or 'M', 'g' or 'P' or 'J', ..] && match.Key[0] != spelling[0];
        return milliOrMega && !match.Key.StartsWith("mg/m3", StringComparison.Ordinal) ? null : match.Value;
    }

    /// <summary>Starts a family of units that convert to this one. Spellings are separated by spaces.</summary>
    internal Dimension Base(string spellings)
    {
        _base = spellings.Split(' ')[0];
        return And(spellings, 1);
    }

    internal Dimension And(string spellings, double factor, double offset = 0)
    {
        var all = spellings.Split(' ');
        var unit = new Unit(all[0], _base, factor, offset);
        _symbols.Add(unit.Symbol);
        foreach (var spelling in all)
        {
            _bySpelling[spelling] = unit;
        }

        return this;
    }

    private static string Normalise(string spelling)
    {
        var plain = new StringBuilder();
        foreach (var c in spelling.Where(c => !char.IsWhiteSpace(c) && c is not ('°' or 'º' or '^' or '(' or ')')))
        {
            plain.Append(
                c switch
                {
                    '²' => '2',
                    '³' => '3',
                    'µ' or 'μ' => 'u',
                    '·' or '⋅' or '*' or '.' => '/',
                    _ => c,
                }
            );
        }

        return plain.Length == 0 && spelling.Contains('°', StringComparison.Ordinal) ? "deg" : plain.ToString();
    }
}
