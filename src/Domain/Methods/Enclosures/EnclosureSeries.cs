using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Enclosures;

public sealed record BuildUpPoint(double Minutes, double ConcentrationPpm);

/// <param name="Value">Of the input that varies, in the unit of the series' name.</param>
/// <param name="ConcentrationPpm">At the mixing factor in use.</param>
/// <param name="PoorMixingPpm">At a mixing factor of 0.1.</param>
/// <param name="GoodMixingPpm">At a mixing factor of 0.5.</param>
public sealed record SensitivityPoint(
    double Value,
    double ConcentrationPpm,
    double PoorMixingPpm,
    double GoodMixingPpm
);

/// <summary>The concentration over time, and the steady one with one input varied (Lee 1998, Figures 2 to 4).</summary>
public sealed record EnclosureSeries
{
    private const int BuildUpSteps = 20;

    private static readonly double[] Factors = [0.25, 0.5, 1, 2, 4];
    private static readonly double[] Degrees = [-15, -10, -5, 0, 5, 10, 15];

    public ValueList<BuildUpPoint>? BuildUp { get; init; }

    public required ValueList<SensitivityPoint> ByVentilationM3PerS { get; init; }

    public ValueList<SensitivityPoint>? ByPoolAreaM2 { get; init; }

    /// <summary>Only temperatures at which the vapour pressure is known and the pool does not boil.</summary>
    public ValueList<SensitivityPoint>? ByTemperatureC { get; init; }

    internal static EnclosureSeries Of(Room room, RoomAir air, MassTransfer? transfer, Figure? vapourKPa)
    {
        var mixing = room.MixingFactor.Value;
        var saturation = air.SaturationPpm.Value;

        SensitivityPoint Point(double value, double factor, double cap)
        {
            double At(double other) => Math.Min(air.UncappedPpm.Value * factor * (mixing / other), cap);
            return new(value, At(mixing), At(Room.PoorMixing), At(Room.GoodMixing));
        }

        var series = new EnclosureSeries
        {
            BuildUp = air.TimeConstant is { } constant
                ? BuildUpOf(air, room.ExposureMinutes?.Value ?? 5 * constant.Value)
                : null,
            ByVentilationM3PerS =
            [
                .. Factors.Select(factor => Point(factor * room.Ventilation.Value, 1 / factor, saturation)),
            ],
        };
        if (transfer is null || room.PoolArea is not { } area || vapourKPa is not { } vapour)
        {
            return series;
        }

        // Equations 2 and 3 fall with the diameter to the power 0.11, so another correlation may become the largest.
        var candidates = transfer
            .Coefficients.Where(pair => room.Stated.Correlation == Correlation.Largest || pair.Key == transfer.InUse)
            .ToList();
        double Transfer(double factor) =>
            candidates.Max(pair =>
                pair.Value.Value
                * (pair.Key is Correlation.MackayMatsugu or Correlation.Reed ? Math.Pow(factor, -0.055) : 1)
            ) / transfer.Coefficient.Value;

        var volatility = new Volatility(room);
        ValueList<SensitivityPoint> byTemperature =
        [
            .. Degrees
                .Select(step =>
                    (
                        Kelvin: room.Kelvin.Value + step,
                        Ratio: volatility.At(room.Kelvin.Value + step)?.KPa.Value / vapour.Value
                    )
                )
                .Where(point => point.Ratio * saturation < RoomAir.Million)
                .Select(point =>
                    Point(
                        Math.Round(point.Kelvin - Temperature.IcePointK, 6),
                        point.Ratio!.Value,
                        point.Ratio.Value * saturation
                    )
                ),
        ];
        return series with
        {
            ByPoolAreaM2 =
            [
                .. Factors.Select(factor => Point(factor * area.Value, factor * Transfer(factor), saturation)),
            ],
            ByTemperatureC = byTemperature.Count > 1 ? byTemperature : null,
        };
    }

    private static ValueList<BuildUpPoint> BuildUpOf(RoomAir air, double span) =>
        [
            .. Enumerable
                .Range(0, BuildUpSteps + 1)
                .Select(step => span * step / BuildUpSteps)
                .Select(minutes => new BuildUpPoint(minutes, air.PpmAt(minutes) + 0.0)),
        ];
}
