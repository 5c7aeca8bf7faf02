using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace OccuHealth.Service.Tables.Formats;

/// <summary>Rows of one sheet of an xlsx or xls workbook. Dates and times read as ISO text.</summary>
internal sealed class WorkbookRows(Sheet sheet, IExcelDataReader workbook) : RowReader(sheet)
{
    private const int MostRows = 1 << 20;

    private string?[] _texts = [];

    public override ReadOnlySpan<char> this[int column] => (uint)column < (uint)Count ? _texts[column] ??= TextOf(column) : default;

    public static List<Sheet> SheetsOf(InputFile file) => Refusal.IfDamaged(file.Name, "workbook", () =>
    {
        using var workbook = Open(file, 0);
        var sheets = new List<Sheet>();
        for (var more = workbook.ResultsCount > 0; more; more = workbook.NextResult())
        {
            var index = sheets.Count;
            sheets.Add(new Sheet(file.Name, workbook.Name, sheet => new WorkbookRows(sheet, Refusal.IfDamaged(file.Name, "workbook", () => Open(file, index))))
            {
                IsHidden = workbook.VisibleState is "hidden" or "veryhidden",
            });
        }

        return sheets;
    });

    public override bool Next()
    {
        if (!Refusal.IfDamaged(Sheet.Place, "workbook", workbook.Read))
        {
            return false;
        }

        Count = workbook.FieldCount;
        if (++Number > MostRows || Count > MostColumns)
        {
            throw Refusal.Damaged(Sheet.Place, "workbook");
        }

        _texts = _texts.Length == Count ? _texts : new string?[Count];
        Array.Clear(_texts);
        return true;
    }

    public override double? StoredNumber(int column) => (uint)column >= (uint)Count ? null : workbook.GetValue(column) switch
    {
        double number when double.IsFinite(number) => number,
        int number => number,
        _ => null,
    };

    public override bool IsShownAsPercent(int column) =>
        StoredNumber(column) is not null && workbook.GetNumberFormatString(column) is { } format
        && format.Split('"').Where((_, index) => index % 2 == 0).Any(code => code.Replace("\\%", "", StringComparison.Ordinal).Contains('%'));

    public override void Dispose() => workbook.Dispose();

    private static IExcelDataReader Open(InputFile file, int sheet)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var stream = file.Open();
        try
        {
            var workbook = ExcelReaderFactory.CreateReader(stream);
            for (var index = 0; index < sheet; index++)
            {
                workbook.NextResult();
            }

            return workbook;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private string TextOf(int column) => workbook.GetValue(column) switch
    {
        // ExcelDataReader gives an error cell, such as #N/A, as an empty one.
        null => "",
        string text => text.Trim(),

        // A time of day alone is stored as a time on the calendar's day zero.
        DateTime { Year: < 1900 } time => Clock(time.TimeOfDay),
        DateTime time when time == new DateTime(1900, 1, 1) => "24:00:00",
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan time => Clock(time),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Clock(TimeSpan time) => string.Create(CultureInfo.InvariantCulture, $"{(long)time.TotalHours:00}:{time.Minutes:00}:{time.Seconds:00}");
}
