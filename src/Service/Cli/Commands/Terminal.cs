using System.Text.Json;
using OccuHealth.Service.Presentation;
using Spectre.Console;
using Table = OccuHealth.Service.Presentation.DisplayTable;

namespace OccuHealth.Service.Commands;

/// <summary>What a command can see and write to.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<string, string?> Variable, int Width = 200)
{
    private static readonly JsonSerializerOptions Indented = new(DomainJson.Options)
    {
        WriteIndented = true,
        MaxDepth = 256,
    };

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new(
            Console.Out,
            Console.Error,
            Environment.GetEnvironmentVariable,
            Console.IsOutputRedirected || Console.WindowWidth < 60 ? 200 : Console.WindowWidth
        );
    }

    public void Json<T>(T value) => Out.WriteLine(JsonSerializer.Serialize(value, Indented));

    public void Tables(params IEnumerable<DisplayTable> tables)
    {
        var console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(Out),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = Width;
        console.Profile.Capabilities.Unicode = true;
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
        {
            // Text, unlike Markup, reads nothing into a user's brackets.
            var drawn = new Spectre.Console.Table().Border(TableBorder.Rounded);
            drawn.AddColumns([
                .. table.Columns.Select(
                    (title, column) =>
                        new TableColumn(new Text(title)).Alignment(
                            table.IsNumeric(column) ? Justify.Right : Justify.Left
                        )
                ),
            ]);
            foreach (var row in table.Rows)
            {
                drawn.AddRow(row.Select(cell => new Text(cell.Text.ReplaceLineEndings("\n"))));
            }

            Out.WriteLine(table.Title);
            console.Write(drawn);
            Out.WriteLine(table.Note is null ? "" : table.Note + Out.NewLine);
        }
    }
}
