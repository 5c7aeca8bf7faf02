using System.Text;
using OccuHealth.Domain.Reviews;

namespace OccuHealth.Service.Commands;

/// <summary>The verdict as the command line leads with it.</summary>
internal static class VerdictText
{
    private const int Width = 100;
    private const int MostReasons = 10;

    public static string Of(StudyVerdict verdict)
    {
        var text = new StringBuilder();
        var others = verdict.Reasons.Skip(1).ToList();
        Wrap(text, $"{verdict.Status.Title()}. {verdict.Lead}", "");
        if (others.Count > 0)
        {
            text.Append("Also:\n");
            others.Take(MostReasons).ToList().ForEach(reason => Wrap(text, reason.Message, "- "));
            Wrap(
                text,
                others.Count > MostReasons ? $"With --json you get the other {others.Count - MostReasons}." : "",
                ""
            );
        }

        Wrap(text, verdict.NotAssessed.Count > 0 ? $"Not assessed: {string.Join(", ", verdict.NotAssessed)}." : "", "");

        return text.ToString();
    }

    private static void Wrap(StringBuilder text, string paragraph, string marker)
    {
        var line = marker;
        foreach (var word in paragraph.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > marker.Length && line.Length + word.Length > Width)
            {
                text.Append(line.TrimEnd()).Append('\n');
                line = new(' ', marker.Length);
            }

            line += word + " ";
        }

        if (line.Length > marker.Length)
        {
            text.Append(line.TrimEnd()).Append('\n');
        }
    }
}
