using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Risk;

/// <summary>A range of the hazard quotient, up to and including its bound.</summary>
public sealed record Band(string Name, int Level, double UpTo, string Source)
{
    internal static (Band Band, Figure Level) Of(IReadOnlyList<Band> bands, Figure quotient, string label)
    {
        var band = bands.First(known => quotient.Value <= known.UpTo);
        return (band, Figure.Call("band({0})", band.Level, quotient).Named("n", "", label, band.Source));
    }
}

/// <summary>The AIHA exposure ratings of 2006.</summary>
public static class Aiha
{
    private const string Source = Sources.ExposureRisk + ", Table 1 (AIHA)";

    private static readonly string?[] Zones =
    [
        null,
        "highly controlled",
        "well controlled",
        "nominally controlled",
        "poorly controlled",
    ];

    public static IReadOnlyList<Band> Ratings { get; } =
    [
        .. new[] { 0.01, 0.1, 0.5, 1, double.PositiveInfinity }.Select(
            (bound, rating) => new Band(FormattableString.Invariant($"rating{rating}"), rating, bound, Source)
        ),
    ];

    /// <summary>The table names no zone for rating 0.</summary>
    public static string? ZoneOf(int rating) => Zones[rating];
}

/// <summary>The FIOH risk classes, from the hazard quotient and the worst hazard code.</summary>
public static class Fioh
{
    private const string Source = Sources.ExposureRisk + ", Table 2 (FIOH)";

    // R-phrases as the table has them, and the H-statements that Annex VII of the CLP regulation turns them into. Where
    // one statement stands for phrases of two columns it takes the worse. R66 to R68 and H336 are placed by us.
    private static readonly string[][] Codes =
    [
        "R20 R21 R22 R36 R37 R38 R66 R67 H302 H312 H332 H315 H319 H335 H336 EUH066".Split(' '),
        "R23 R24 R25 R33 R34 R40 R43 R48 R62 R63 R64 R68 H301 H311 H331 H317 H341 H351 H361 H362 H371 H372 H373".Split(
            ' '
        ),
        (
            "R26 R27 R28 R35 R39 R41 R42 R45 R46 R49 R60 R61 R65 H300 H310 H330 "
            + "H304 H314 H318 H334 H340 H350 H360 H370"
        ).Split(' '),
    ];

    public static IReadOnlyList<string> Classes { get; } =
    ["insignificant", "small", "moderate", "significant", "unbearable"];

    private static readonly Band[][] Columns = [Column(1, 0.5, 1), Column(2, 0.5, 1), Column(3, 0.1, 0.5)];

    /// <inheritdoc cref="HazardCode.Split"/>
    public static IReadOnlyList<string>? Split(string code) => HazardCode.Split(code);

    /// <returns>Null when no code is about health.</returns>
    public static IReadOnlyList<Band>? BandsOf(IEnumerable<string>? codes) =>
        codes
            ?.SelectMany(code => Split(code) ?? [])
            .Select(code => Array.FindIndex(Codes, column => column.Contains(code)))
            .DefaultIfEmpty(-1)
            .Max()
            is { } worst
                and >= 0
            ? Columns[worst]
            : null;

    private static Band[] Column(int lowest, params double[] bounds) =>
        [
            .. bounds
                .Append(double.PositiveInfinity)
                .Select((bound, row) => new Band(Classes[lowest + row - 1], lowest + row, bound, Source)),
        ];
}
