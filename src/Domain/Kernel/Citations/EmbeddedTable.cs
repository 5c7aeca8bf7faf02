namespace OccuHealth.Domain.Calculations;

/// <summary>A table compiled into this assembly. Its cells hold no separator, so there is no quoting to undo.</summary>
internal static class EmbeddedTable
{
    public static List<Dictionary<string, string>> Rows(string name, char separator = ',')
    {
        using var reader = new StreamReader(typeof(EmbeddedTable).Assembly.GetManifestResourceStream(name)!);
        var lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var header = lines[0].Split(separator);
        return
        [
            .. lines
                .Skip(1)
                .Select(line => header.Zip(line.Split(separator)).Where(cell => cell.Second.Length > 0).ToDictionary()),
        ];
    }

    public static double Number(string cell) => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture);
}
