using System.Net;
using System.Text.RegularExpressions;

namespace OccuHealth.Service.Tests.Forms;

/// <summary>The editor's fields as a browser would send them from a page.</summary>
public sealed partial class PageForm : Dictionary<string, string>
{
    public PageForm(Reply page)
    {
        var html = page.Expect(200).Text;
        foreach (Match control in Control().Matches(html[html.IndexOf("card editor", StringComparison.Ordinal)..]))
        {
            var tag = control.Value.StartsWith("<select", StringComparison.Ordinal)
                ? Selected().Match(control.Value).Value
                : control.Value;
            if (!tag.Contains("type=\"checkbox\"") || tag.Contains("checked"))
            {
                this[control.Groups["name"].Value] = WebUtility.HtmlDecode(Value().Match(tag).Groups[1].Value);
            }
        }

        Remove("__RequestVerificationToken");
    }

    public override string ToString() =>
        string.Join('&', this.Select(field => $"{field.Key}={Uri.EscapeDataString(field.Value)}"));

    [GeneratedRegex(
        "<input[^>]* name=\"(?<name>[^\"]+)\"[^>]*>|<select[^>]* name=\"(?<name>[^\"]+)\".*?</select>",
        RegexOptions.Singleline
    )]
    private static partial Regex Control();

    [GeneratedRegex("<option[^>]* selected[^>]*>")]
    private static partial Regex Selected();

    [GeneratedRegex(" value=\"([^\"]*)\"")]
    private static partial Regex Value();
}
