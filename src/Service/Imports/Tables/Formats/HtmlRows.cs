using System.Globalization;
using System.Text;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;

namespace OccuHealth.Service.Tables.Formats;

/// <summary>
/// Rows of the HTML tables that many laboratory systems export under the name .xls. They are read from the HTML
/// standard's
/// tokens, since a tree of a large file would take many times its size.
/// </summary>
internal sealed class HtmlRows(Sheet sheet, string html) : RowReader(sheet)
{
    public const int MostMegabytes = 64;
    private const int MostSpan = 9999;

    private readonly List<string> _cells = [];

    /// <summary>For each column, the last row that a cell merged downwards covers.</summary>
    private readonly Dictionary<int, int> _coveredUntil = [];

    private readonly IEnumerator<HtmlToken> _tokens = new TextSource(html)
        .Tokenize((AngleSharp.Dom.IEntityProvider?)null)
        .GetEnumerator();

    /// <summary>The current tag, as "td" or "/td". Empty for anything else, and null at the end.</summary>
    private string? _tag = "";

    public override ReadOnlySpan<char> this[int column] => (uint)column < (uint)Count ? _cells[column] : default;

    public override bool Next()
    {
        while (_tag is not (null or "tr"))
        {
            Advance();
        }

        if (_tag is null)
        {
            return false;
        }

        Number++;
        _cells.Clear();
        Advance();
        while (_tag is not ("tr" or "/tr" or "/table"))
        {
            if (_tag is null)
            {
                throw Refusal.Damaged(Sheet.Place, "HTML table");
            }

            if (_tag is "td" or "th")
            {
                ReadCell();
            }
            else
            {
                Advance();
            }
        }

        Count = _cells.Count;
        return true;
    }

    public override void Dispose() => _tokens.Dispose();

    private static int Extent(HtmlToken cell, string attribute) =>
        int.TryParse(((HtmlTagToken)cell).GetAttribute(attribute), CultureInfo.InvariantCulture, out var span)
            ? Math.Clamp(span, 1, MostSpan)
            : 1;

    private void Advance()
    {
        Move();

        // A script may spell out a row that the page does not show.
        if (_tag is "script" or "style" or "template")
        {
            var closing = $"/{_tag}";
            while (_tag is not null && _tag != closing)
            {
                Move();
            }
        }
    }

    private void Move() =>
        _tag = !_tokens.MoveNext()
            ? null
            : _tokens.Current.Type switch
            {
                HtmlTokenType.StartTag => _tokens.Current.Name,
                HtmlTokenType.EndTag => $"/{_tokens.Current.Name}",
                HtmlTokenType.EndOfFile => null,
                _ => "",
            };

    private void ReadCell()
    {
        var columns = Extent(_tokens.Current, "colspan");
        var rows = Extent(_tokens.Current, "rowspan");
        var text = new StringBuilder();
        for (Advance(); _tag is not (null or "td" or "th" or "/td" or "/th" or "tr" or "/tr" or "/table"); Advance())
        {
            text.Append(_tokens.Current.Type == HtmlTokenType.Character ? _tokens.Current.Data : "");
            text.Append(_tag is "br" or "/p" or "/div" ? " " : "");
        }

        while (_coveredUntil.GetValueOrDefault(_cells.Count) >= Number)
        {
            _cells.Add("");
        }

        for (var column = 0; column < columns; column++)
        {
            _coveredUntil[_cells.Count] = Number + rows - 1;
            _cells.Add(column == 0 ? text.ToString().Trim() : "");
        }

        if (_cells.Count > MostColumns)
        {
            throw Error($"The row has more than the limit of {MostColumns} columns.");
        }
    }
}
