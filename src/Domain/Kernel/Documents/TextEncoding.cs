using System.Text;
using System.Text.Unicode;

namespace OccuHealth.Domain.Documents;

public static class TextEncoding
{
    /// <summary>
    /// The Unicode encoding that the start of a file shows, or null when it is in a legacy code page.
    /// </summary>
    public static Encoding? Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(start) ? Encoding.UTF8 : null,
        };
}
