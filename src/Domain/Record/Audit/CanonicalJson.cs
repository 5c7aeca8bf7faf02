using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace OccuHealth.Domain.Audit;

/// <summary>The JSON Canonicalization Scheme, RFC 8785: one sequence of bytes for each JSON value.</summary>
public static class CanonicalJson
{
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    /// <exception cref="JsonException">The text is not I-JSON (RFC 7493).</exception>
    public static byte[] Of(ReadOnlyMemory<byte> json)
    {
        try
        {
            using var document = JsonDocument.Parse(json, Strict);
            var output = new ArrayBufferWriter<byte>(json.Length + 16);
            Write(document.RootElement, output);
            return output.WrittenSpan.ToArray();
        }
        catch (InvalidOperationException unreadable)
        {
            throw new JsonException("A string is not valid Unicode.", unreadable);
        }
    }

    /// <summary>
    /// The shortest digits that give the number back, laid out as ECMA-262 7.1.12.1 says (RFC 8785 section 3.2.2.3).
    /// </summary>
    public static string Number(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new JsonException("A number is too large for a double.");
        }

        if (value == 0)
        {
            return "0";
        }

        var shortest = value.ToString("R", CultureInfo.InvariantCulture);
        if (shortest.Split('E') is not [var mantissa, var power])
        {
            return shortest;
        }

        var sign = value < 0 ? "-" : "";
        var exponent = int.Parse(power, CultureInfo.InvariantCulture);
        var digits = mantissa.TrimStart('-').Replace(".", "", StringComparison.Ordinal);
        return exponent switch
        {
            < -6 or > 20 => mantissa + exponent.ToString("'e+'0;'e-'0", CultureInfo.InvariantCulture),
            < 0 => $"{sign}0.{new string('0', -exponent - 1)}{digits}",
            _ when digits.Length > exponent + 1 => sign + digits.Insert(exponent + 1, "."),
            _ => sign + digits.PadRight(exponent + 1, '0'),
        };
    }

    private static void Write(JsonElement value, ArrayBufferWriter<byte> output)
    {
        var first = true;
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                output.Write("{"u8);
                // Ordinal order is that of UTF-16 code units, which section 3.2.3 asks for.
                foreach (var member in value.EnumerateObject().OrderBy(member => member.Name, StringComparer.Ordinal))
                {
                    output.Write(first ? [] : ","u8);
                    Write(member.Name, output);
                    output.Write(":"u8);
                    Write(member.Value, output);
                    first = false;
                }

                output.Write("}"u8);
                break;
            case JsonValueKind.Array:
                output.Write("["u8);
                foreach (var item in value.EnumerateArray())
                {
                    output.Write(first ? [] : ","u8);
                    Write(item, output);
                    first = false;
                }

                output.Write("]"u8);
                break;
            case JsonValueKind.String:
                Write(value.GetString()!, output);
                break;
            case JsonValueKind.Number:
                Encoding.UTF8.GetBytes(Number(value.GetDouble()), output);
                break;
            default:
                output.Write(JsonMarshal.GetRawUtf8Value(value));
                break;
        }
    }

    private static void Write(string text, ArrayBufferWriter<byte> output)
    {
        output.Write("\""u8);
        var start = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is < ' ' or '"' or '\\')
            {
                Encoding.UTF8.GetBytes(text.AsSpan(start, i - start), output);
                Encoding.UTF8.GetBytes(Escaped(text[i]), output);
                start = i + 1;
            }
        }

        Encoding.UTF8.GetBytes(text.AsSpan(start), output);
        output.Write("\""u8);
    }

    private static string Escaped(char letter) =>
        letter switch
        {
            '\b' => @"\b",
            '\t' => @"\t",
            '\n' => @"\n",
            '\f' => @"\f",
            '\r' => @"\r",
            '"' or '\\' => $@"\{letter}",
            _ => $@"\u{(int)letter:x4}",
        };
}
