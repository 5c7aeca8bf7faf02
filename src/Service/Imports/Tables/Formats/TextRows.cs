using nietras.SeparatedValues;

namespace OccuHealth.Service.Tables.Formats;

/// <summary>
/// Rows of delimited text. Sep splits the lines; those with quotes are split here, because Sep would take
/// the inch mark in <c>2" valve</c> for an opening quote and swallow the rows after it.
/// </summary>
internal sealed class TextRows : RowReader
{
    private const int LongestRow = 1 << 20;

    private readonly TextReader _text;
    private readonly SepReader _lines;
    private readonly char _separator;
    private readonly List<int> _ends = [];
    private char[] _cells = new char[1024];
    private int _length;
    private int _line;
    private bool _isSplitHere;

    public TextRows(Sheet sheet, TextReader text, char separator)
        : base(sheet)
    {
        _text = text;
        _separator = separator;
        var options = new SepReaderOptions(new Sep(IsDelimited ? separator : '\t'))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = true,
        };
        try
        {
            _lines = options.From(text);
        }
        catch (NotSupportedException)
        {
            text.Dispose();
            throw TooLong();
        }
    }

    private bool IsDelimited => _separator is not (Separators.Spaces or Separators.WideSpaces or Separators.None);

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if ((uint)column >= (uint)Count)
            {
                return default;
            }

            if (_isSplitHere)
            {
                return _cells.AsSpan((column == 0 ? 0 : _ends[column - 1]).._ends[column]).Trim();
            }

            return _lines.Current[column].Span.Trim();
        }
    }

    public override bool Next()
    {
        if (!NextLine())
        {
            return false;
        }

        Number = _line;
        _isSplitHere = !IsDelimited || _lines.Current.Span.Contains('"');
        Count = _isSplitHere ? Split() : _lines.Current.ColCount;
        return Count <= MostColumns ? true : throw Error($"The row has more than the limit of {MostColumns} columns.");
    }

    public override void Dispose()
    {
        _lines.Dispose();
        _text.Dispose();
    }

    private bool NextLine()
    {
        try
        {
            _line++;
            return _lines.MoveNext() && (_lines.Current.Span.Length <= LongestRow ? true : throw TooLong());
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }
    }

    private InvalidInputException TooLong() =>
        new InvalidInputException(
            $"{Sheet.Place}, row {Math.Max(_line, 1)}",
            $"The row is longer than the limit of {LongestRow} characters."
        );

    private int Split()
    {
        _ends.Clear();
        _length = 0;
        var rest = IsDelimited ? _lines.Current.Span : _lines.Current.Span.TrimStart();
        while (true)
        {
            if (rest.TrimStart(' ') is ['"', .. var quoted])
            {
                rest = AppendQuoted(quoted);
            }

            var end = _separator switch
            {
                Separators.None => -1,
                Separators.Spaces => rest.IndexOfAny(' ', '\t'),
                Separators.WideSpaces => rest.IndexOf("  "),
                _ => rest.IndexOf(_separator),
            };
            Append(end < 0 ? rest : rest[..end]);
            _ends.Add(_length);
            rest = IsDelimited ? rest[(end + 1)..] : rest[(end + 1)..].TrimStart();
            if (end < 0 || (!IsDelimited && rest.IsEmpty))
            {
                return _ends.Count;
            }
        }
    }

    /// <summary>Reads up to the closing quote, over several lines if need be, and gives what follows it.</summary>
    private ReadOnlySpan<char> AppendQuoted(ReadOnlySpan<char> rest)
    {
        while (true)
        {
            var quote = rest.IndexOf('"');
            if (quote < 0)
            {
                Append(rest);
                Append("\n");
                rest = _length <= LongestRow && NextLine() ? _lines.Current.Span : throw Unclosed();
                continue;
            }

            Append(rest[..quote]);
            rest = rest[(quote + 1)..];
            if (rest is not ['"', ..])
            {
                // Text straight after a quote that closes on a later line: that quote opens another cell, and rows were
                // swallowed.
                return _line > Number && IsDelimited && rest.TrimStart(' ') is [var next, ..] && next != _separator
                    ? throw Unclosed()
                    : rest;
            }

            Append("\"");
            rest = rest[1..];
        }
    }

    private InvalidInputException Unclosed() =>
        Error(_ends.Count, "A quotation mark opens this cell and none closes it. The file may be cut off.");

    private void Append(ReadOnlySpan<char> text)
    {
        if (_length + text.Length > _cells.Length)
        {
            Array.Resize(ref _cells, 2 * (_length + text.Length));
        }

        text.CopyTo(_cells.AsSpan(_length));
        _length += text.Length;
    }
}
