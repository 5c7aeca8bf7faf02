using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace OccuHealth.Service.Tables.Formats;

/// <summary>
/// The error cells and uncalculated formulas of an xlsx sheet. ExcelDataReader 3.6 gives both as empty cells,
/// so the sheet's XML is followed here, row by row beside it.
/// </summary>
internal sealed class FailedCells : IDisposable
{
    private readonly Dictionary<int, string> _texts = [];
    private readonly ZipArchive _zip;
    private readonly XmlReader _xml;
    private int _row;
    private int _column;

    public FailedCells(InputFile file, string sheetName)
    {
        _zip = new(file.Open());
        try
        {
            var id = Elements("xl/workbook.xml")
                .First(element => element.Name.LocalName == "sheet" && (string?)element.Attribute("name") == sheetName)
                .Attributes()
                .First(attribute => attribute.Name.LocalName == "id")
                .Value;
            var target = Elements("xl/_rels/workbook.xml.rels")
                .First(element => (string?)element.Attribute("Id") == id)
                .Attribute("Target")!
                .Value;
            _xml = Part(
                target.StartsWith('/') ? target[1..]
                : target.StartsWith("xl/", StringComparison.Ordinal) ? target
                : $"xl/{target}"
            );
        }
        catch
        {
            _zip.Dispose();
            throw;
        }
    }

    /// <summary>The current row's error, such as #N/A, or its formula. Null for any other cell.</summary>
    public string? this[int column] => _texts.GetValueOrDefault(column);

    /// <summary>Reads the next row, which is given by its number because the XML leaves empty rows out.</summary>
    public bool MoveTo(int row)
    {
        _texts.Clear();
        while (_row <= row && _xml.Read())
        {
            if (_xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                _row = int.TryParse(_xml.GetAttribute("r"), CultureInfo.InvariantCulture, out var number)
                    ? number
                    : _row + 1;
                _column = -1;
            }
            else if (_xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                ReadCell();
            }
        }

        return _texts.Count > 0;
    }

    public void Dispose()
    {
        _xml.Dispose();
        _zip.Dispose();
    }

    private void ReadCell()
    {
        _column = _xml.GetAttribute("r") is { } place
            ? place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1
            : _column + 1;
        var type = _xml.GetAttribute("t");
        var depth = _xml.Depth;
        var isEmpty = _xml.IsEmptyElement;
        string? element = null,
            formula = null,
            value = null;
        while (!isEmpty && _xml.Read() && _xml.Depth > depth)
        {
            var text = _xml.NodeType == XmlNodeType.Text ? _xml.Value : "";
            element = _xml.NodeType == XmlNodeType.Element ? _xml.LocalName : element;
            formula = element == "f" ? formula + text : formula;
            value = element is "v" or "is" ? value + text : value;
        }

        // Only a formula of the text type can have an empty result.
        if (type == "e" || (formula is not null && (value is null || (value.Length == 0 && type != "str"))))
        {
            _texts[_column] = string.IsNullOrEmpty(value) ? $"={formula}" : value;
        }
    }

    private IEnumerable<XElement> Elements(string name)
    {
        using var xml = Part(name);
        return XDocument.Load(xml).Descendants();
    }

    private XmlReader Part(string name) =>
        XmlReader.Create(
            _zip.Entries.First(entry =>
                    entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)
                )
                .Open(),
            new XmlReaderSettings { CloseInput = true }
        );
}
