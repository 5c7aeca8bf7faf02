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

    [Flags]
    private enum Marks : byte
    {
        Personal = 1,
        Below = 2,
        Above = 4,
        Speed = 8,
        Direction = 16,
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

        writer.Write(Magic);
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

        if (reader.ReadString() != Magic)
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
                }
            );
        }

        return samples;
    }
}
