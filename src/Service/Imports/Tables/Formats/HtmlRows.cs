using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace OccuHealth.Service.Tables.Formats;

/// <summary>Rows of the HTML tables that many laboratory systems export under the name .xls.</summary>
internal sealed partial class HtmlRows(Sheet sheet, string html) : RowReader(sheet)
{
    public const int MostMegabytes = 64;

    private readonly List<string> _cells = [];

    // For each column, the last row that a cell merged downwards covers.
    private readonly Dictionary<int, int> _coveredUntil = [];
    private Match _tag = Tag().Match(html);

    public override ReadOnlySpan<char> this[int column] => (uint)column < (uint)Count ? _cells[column] : default;

    public override bool Next()
    {
        while (_tag.Success && Name != "tr")
        {
            _tag = _tag.NextMatch();
        }

        if (!_tag.Success)
        {
            return false;
        }

        Number++;
        _cells.Clear();
        _tag = _tag.NextMatch();
        while (Name is not ("tr" or "/tr" or "/table"))
        {
            if (Name is "td" or "th")
            {
                ReadCell();
            }
            else
            {
                _tag = _tag.Success ? _tag.NextMatch() : throw Refusal.Damaged(Sheet.Place, "HTML table");
            }
        }

        Count = _cells.Count;
        return true;
    }

    public override void Dispose() { }

    private string Name => _tag.Groups[1].Value.ToLowerInvariant();

    private void ReadCell()
    {
        var columns = Extent("col");
        var rows = Extent("row");
        var text = new StringBuilder();
        do
        {
            var start = _tag.Index + _tag.Length;
            _tag = _tag.NextMatch();
            text.Append(html.AsSpan(start, Math.Max(_tag.Index - start, 0)))
                .Append(Name is "br" or "/p" or "/div" ? " " : "");
        } while (_tag.Success && Name is not ("td" or "th" or "/td" or "/th" or "tr" or "/tr" or "/table"));

        while (_coveredUntil.GetValueOrDefault(_cells.Count) >= Number)
        {
            _cells.Add("");
        }

        for (var column = 0; column < columns; column++)
        {
            _coveredUntil[_cells.Count] = Number + rows - 1;
            _cells.Add(column == 0 ? WebUtility.HtmlDecode(text.ToString()).Trim() : "");
        }

        if (_cells.Count > MostColumns)
        {
            throw Error($"The row has more than the limit of {MostColumns} columns.");
        }
    }

    private int Extent(string direction) =>
        Span()
            .Matches(_tag.Value)
            .Where(span => span.Groups[1].Value.Equals(direction, StringComparison.OrdinalIgnoreCase))
            .Select(span => int.Parse(span.Groups[2].Value, CultureInfo.InvariantCulture))
            .FirstOrDefault(1);

    [GeneratedRegex("<(/?(?>[a-zA-Z][a-zA-Z0-9:]*))[^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("(col|row)span=[\"']?([1-9][0-9]{0,3})", RegexOptions.IgnoreCase)]
    private static partial Regex Span();
}
