using System.Text;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Monitoring;

/// <summary>
/// Many samples as one compact file. The same samples always give the same bytes; docs/bundle.md gives the layout.
/// </summary>
public static class SampleBatch
{
    public const string FileName = "samples.bin";

    private const string Magic = "occuhealth samples 1";

    // A release that knows only the first would misread the three highest marks.
    private const string MagicWithAllMarks = "occuhealth samples 2";

    [Flags]
    private enum Marks : byte
    {
        Personal = 1,
        Below = 2,
        Above = 4,
        Speed = 8,
        Direction = 16,
        Day = 32,
        Undated = 64,

        /// <summary>The shift's label and the lower bound follow.</summary>
        More = 128,
    }

    public static byte[] Write(IReadOnlyList<Sample> samples)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        var texts = new Dictionary<string, int>();
        var previous = 0L;
        void Text(string? text)
        {
            var number = 0;
            var isNew = text is not null && !texts.TryGetValue(text, out number);
            writer.Write7BitEncodedInt(isNew ? texts[text!] = texts.Count + 1 : number);
            if (isNew)
            {
                writer.Write(text!);
            }
        }

        void Signed(long value) => writer.Write7BitEncodedInt64((value << 1) ^ (value >> 63));

        writer.Write(samples.Any(sample => sample.Timing is not null || HasMore(sample)) ? MagicWithAllMarks : Magic);
        writer.Write(samples.Count);
        foreach (var sample in samples)
        {
            writer.Write(
                (byte)(
                    (sample.Kind == SampleKind.Personal ? Marks.Personal : 0)
                    | sample.Censoring switch
                    {
                        Censoring.Below => Marks.Below,
                        Censoring.Above => Marks.Above,
                        _ => 0,
                    }
                    | sample.Timing switch
                    {
                        SampleTiming.Day => Marks.Day,
                        SampleTiming.Undated => Marks.Undated,
                        _ => 0,
                    }
                    | (HasMore(sample) ? Marks.More : 0)
                    | (sample.WindSpeedMPerS is null ? 0 : Marks.Speed)
                    | (sample.WindDirectionDeg is null ? 0 : Marks.Direction)
                )
            );
            foreach (
                var text in (ReadOnlySpan<string?>)
                    [sample.Substance, sample.Unit, sample.Point, sample.Group, sample.Worker, sample.Flag]
            )
            {
                Text(text);
            }

            Signed(sample.Start.UtcTicks - previous);
            Signed((sample.End - sample.Start).Ticks);
            Signed(sample.Start.TotalOffsetMinutes);
            Signed(sample.End.TotalOffsetMinutes - sample.Start.TotalOffsetMinutes);
            previous = sample.Start.UtcTicks;
            foreach (
                var number in (ReadOnlySpan<double?>)[sample.Value, sample.WindSpeedMPerS, sample.WindDirectionDeg]
            )
            {
                if (number is { } known)
                {
                    writer.Write(known);
                }
            }

            if (HasMore(sample))
            {
                Text(sample.Shift);
                writer.Write(sample.AtLeast ?? 0);
            }
        }

        return bytes.ToArray();
    }

    public static IReadOnlyList<Sample> Read(byte[] content)
    {
        try
        {
            return Decode(content);
        }
        catch (Exception damage)
            when (damage is IOException or FormatException or ArgumentException or OverflowException)
        {
            throw new ConflictException("A batch of samples is damaged or cut off.");
        }
    }

    private static bool HasMore(Sample sample) => sample.Shift is not null || sample.AtLeast is not null;

    private static List<Sample> Decode(byte[] content)
    {
        using var reader = new BinaryReader(new MemoryStream(content), Encoding.UTF8);
        var texts = new List<string?> { null };
        var samples = new List<Sample>();
        var start = 0L;
        string? Text()
        {
            var number = reader.Read7BitEncodedInt();
            if (number == texts.Count)
            {
                texts.Add(reader.ReadString());
            }

            return texts[number];
        }

        long Signed() => reader.Read7BitEncodedInt64() is var folded ? (folded >>> 1) ^ -(folded & 1) : 0;
        static DateTimeOffset Time(long utcTicks, long minutes) =>
            new(utcTicks + (minutes * TimeSpan.TicksPerMinute), TimeSpan.FromMinutes(minutes));

        if (reader.ReadString() is not (Magic or MagicWithAllMarks))
        {
            throw new ConflictException("A batch of samples is in a format that this version does not read.");
        }

        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var marks = (Marks)reader.ReadByte();
            var substance = Text()!;
            var unit = Text()!;
            var point = Text();
            var group = Text();
            var worker = Text();
            var flag = Text();
            start += Signed();
            var length = Signed();
            var offset = Signed();
            var shift = Signed();
            samples.Add(
                new()
                {
                    Substance = substance,
                    Kind = marks.HasFlag(Marks.Personal) ? SampleKind.Personal : SampleKind.Area,
                    Censoring =
                        marks.HasFlag(Marks.Below) ? Censoring.Below
                        : marks.HasFlag(Marks.Above) ? Censoring.Above
                        : null,
                    Unit = unit,
                    Point = point,
                    Group = group,
                    Worker = worker,
                    Flag = flag,
                    Start = Time(start, offset),
                    End = Time(start + length, offset + shift),
                    Value = reader.ReadDouble(),
                    WindSpeedMPerS = marks.HasFlag(Marks.Speed) ? reader.ReadDouble() : null,
                    WindDirectionDeg = marks.HasFlag(Marks.Direction) ? reader.ReadDouble() : null,
                    Shift = marks.HasFlag(Marks.More) ? Text() : null,
                    AtLeast = marks.HasFlag(Marks.More) && reader.ReadDouble() is > 0 and var least ? least : null,
                    Timing =
                        marks.HasFlag(Marks.Day) ? SampleTiming.Day
                        : marks.HasFlag(Marks.Undated) ? SampleTiming.Undated
                        : null,
                }
            );
        }

        return samples;
    }
}
