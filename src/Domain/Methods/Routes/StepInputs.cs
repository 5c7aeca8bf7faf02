using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Routes;

/// <summary>One reaction step's inputs as figures.</summary>
internal sealed class StepInputs(RouteProperties properties, string id, ReactionStep step)
{
    public RouteProperties Properties => properties;

    public Calculation Calculation => properties.Calculation;

    public string Id => id;

    public ReactionStep Step => step;

    public string Path => $"route.steps.{id}";

    public Map<Figure> WeightPercent { get; } =
        step.Composition.ToMap(
            part => part.Key,
            part => properties.Calculation.Input("w", part.Value, "%", "route", "steps", id, "composition", part.Key)
        );

    public Figure TemperatureC => Operating("T", "°C", "temperature", step.Temperature, step.TemperatureRange);

    public Figure PressureKPa => Operating("Pa", "kPa", "pressure", step.Pressure, step.PressureRange);

    public Figure Choice(params string[] keys) => Calculation.Choice(["route", "steps", id, .. keys]);

    /// <summary>The mass-weighted mean over the substances given.</summary>
    public Figure Mean(Map<Figure> values) =>
        Figure.Sum(values.Select(value => WeightPercent[value.Key] * value.Value))
        / Figure.Sum(values.Keys.Select(substance => WeightPercent[substance]));

    /// <summary>A property of every substance; null, with each gap refused, unless all have it.</summary>
    public Map<Figure>? Need(string key, string symbol, string unit, string equation)
    {
        var values = step
            .Composition.Keys.Select(substance =>
                (substance, value: properties.Need(substance, key, symbol, unit, $"in step {id}, for {equation}"))
            )
            .ToList();
        return values.Exists(pair => pair.value is null)
            ? null
            : values.ToMap(pair => pair.substance, pair => pair.value!.Value);
    }

    public Figure? NeedMean(string key, string symbol, string unit, string equation) =>
        Need(key, symbol, unit, equation) is { } values
            ? Mean(values).Named(symbol, unit, $"mass-averaged {key} in {id}")
            : null;

    private Figure Operating<T>(string symbol, string unit, string key, Quantity<T>? value, OperatingRange<T>? range)
        where T : IDimension =>
        value is not null
            ? Calculation.Input(symbol, value, unit, "route", "steps", id, key)
            : (
                (
                    Calculation.Input(symbol + "low", range!.From, unit, "route", "steps", id, key + "Range", "from")
                    + Calculation.Input(symbol + "high", range.To, unit, "route", "steps", id, key + "Range", "to")
                ) / 2
            ).Named(symbol, unit, $"middle of the {key} range of {id}");
}
