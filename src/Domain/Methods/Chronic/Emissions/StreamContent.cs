using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Emissions;

/// <summary>What a stream is made of, and so which column of the tables it takes and whose emission it is.</summary>
internal sealed class StreamContent
{
    // Hassim, Pérez and Hurme (2010): a light liquid has at least 20 wt% of components above 0.3 kPa at 20 °C.
    private const double VolatileAboveKPa = 0.3;
    private const double LightShare = 0.2;
    private const double LightShareOfList = 0.5;
    private const double Rounding = 1e-9;

    private readonly Calculation _calculation;
    private readonly ProcessStream _stream;
    private readonly bool _resolvable;
    private bool _askedForService;

    public StreamContent(Calculation calculation, string id)
    {
        _calculation = calculation;
        Id = id;
        _stream = calculation.Study.Streams[id];
        _resolvable = (_stream.Composition?.Keys ?? _stream.Components ?? []).All(
            calculation.Study.Substances.ContainsKey
        );
        if (_resolvable)
        {
            Shares =
                _stream.Composition is null ? WholeToMostToxic()
                : _stream.Basis == Basis.Mole ? FromMoleFractions()
                : AsGiven();
            _resolvable = Shares.Count > 0 || _stream.Composition is not { Count: > 0 };
        }

        if (_stream.Remainder is not null && 1 - Shares.Sum(share => share.Fraction.Value) > Rounding)
        {
            var known =
                Shares.Count == 0
                    ? calculation.Input("w", 0, "", "streams", id, "remainder")
                    : Figure.Sum(Shares.Select(share => share.Fraction));
            Unassessed = (1 - known).Named("w", "", $"unassessed share of {id}");
        }

        Service = _stream.Service ?? (_resolvable ? Classify() : null);
    }

    public string Id { get; }

    /// <summary>Weight fractions.</summary>
    public IReadOnlyList<(string Substance, Figure Fraction)> Shares { get; } = [];

    public Figure? Unassessed { get; }

    public FluidService? Service { get; }

    public bool IsListOnly => _stream is { Composition: null, Components.Count: > 0 };

    public bool? IsLiquid =>
        _stream.Phase switch
        {
            Phase.Liquid => true,
            Phase.Gas => false,
            _ => null,
        };

    /// <summary>The input that settled the service.</summary>
    public Figure ServiceChoice => _calculation.Choice("streams", Id, _stream.Service is null ? "phase" : "service");

    /// <summary>The service, for a table that needs it. Asks the user when it cannot be told.</summary>
    public FluidService? RequireService()
    {
        if (Service is null && _resolvable && !_askedForService)
        {
            _askedForService = true;
            _calculation.Problems.AddIfFirst(
                new("streams", Id, _stream.Phase is null ? "phase" : "service"),
                _stream.Phase switch
                {
                    null =>
                        "The emission tables need this stream's 'phase' (gas, liquid or two-phase) or its 'service'.",
                    Phase.Solid =>
                        "A solid has no module rate or average factor. Use leak sources with specific factors for it.",
                    _ => "Unknown vapour pressures or an unassessed remainder could make this a light or a "
                        + "heavy liquid. State 'service', or give each substance's 'vapourPressure'.",
                }
            );
        }

        return Service;
    }

    private List<(string, Figure)> AsGiven() =>
        [
            .. _stream.Composition!.Select(part =>
                (part.Key, (Percent(part.Key, "wt%") / 100).Named("w", "", $"weight fraction of {part.Key} in {Id}"))
            ),
        ];

    // w = x·M / Σ x·M
    private List<(string, Figure)> FromMoleFractions()
    {
        var masses = new List<(string Id, Figure Mass)>();
        foreach (var id in _stream.Composition!.Keys)
        {
            if (_calculation.Study.Substances[id].MolarMass is { } molarMass)
            {
                masses.Add(
                    (
                        id,
                        (
                            Percent(id, "mol%")
                            * _calculation.Input("M", molarMass, "g/mol", "substances", id, "molarMass")
                        ).Named("xM", "g", $"{id} in 100 mol of {Id}")
                    )
                );
            }
            else
            {
                _calculation.Problems.AddIfFirst(
                    new("substances", id, "molarMass"),
                    $"Stream {Wording.Quote(Id)} is in mol%, which needs the molar mass of {id}."
                );
            }
        }

        var total = Figure.Sum(masses.Select(part => part.Mass)).Named("W", "g", $"mass of 100 mol of {Id}");
        return masses.Count < _stream.Composition.Count || total.Value == 0
            ? []
            :
            [
                .. masses.Select(part =>
                    (part.Id, (part.Mass / total).Named("w", "", $"weight fraction of {part.Id} in {Id}"))
                ),
            ];
    }

    private Figure Percent(string substance, string unit) =>
        _calculation.Input("x", _stream.Composition![substance], unit, "streams", Id, "composition", substance);

    // With no shares known, the worst case is that the stream is all its most toxic component.
    private List<(string, Figure)> WholeToMostToxic()
    {
        if (_stream.Components is not { Count: > 0 } components)
        {
            return [];
        }

        var limits = components.Select(id => (Id: id, Limit: AirConcentration.Limit(_calculation, id))).ToList();
        foreach (
            var (id, _) in limits.Where(c =>
                components.Count > 1 && c.Limit is null && _calculation.Study.Substances[c.Id].Limit is not null
            )
        )
        {
            _calculation.Problems.AddIfFirst(
                new("substances", id, "molarMass"),
                $"The limit of {id} is in ppm. "
                    + $"Comparing it with the other components of {Wording.Quote(Id)} needs its molar mass."
            );
        }

        var worst = limits.MinBy(component => component.Limit?.Value ?? double.PositiveInfinity).Id;
        var whole = _calculation.Constant(
            "w",
            1,
            "",
            $"{Id} counts wholly as {worst}, its component with the lowest limit",
            Sources.FugitiveEmissions
        );
        return
        [
            (
                worst,
                whole.Because([
                    _calculation.Choice("streams", Id, "components"),
                    .. limits.Select(component => component.Limit).OfType<Figure>(),
                ])
            ),
        ];
    }

    private FluidService? Classify()
    {
        if (_stream.Phase is not (Phase.Liquid or Phase.TwoPhase))
        {
            return _stream.Phase == Phase.Gas ? FluidService.Gas : null;
        }

        var parts = IsListOnly
            ? _stream.Components!.Select(id => (Id: id, Share: 1.0 / _stream.Components!.Count))
            : Shares.Select(share => (Id: share.Substance, Share: share.Fraction.Value));
        var certain = 0.0;
        var possible = Unassessed?.Value ?? 0;
        foreach (var (id, share) in parts)
        {
            var pressure = _calculation.Study.Substances[id].VapourPressure?.In("kPa");
            certain += pressure > VolatileAboveKPa + Rounding ? share : 0;
            possible += pressure is null or > VolatileAboveKPa + Rounding ? share : 0;
        }

        var threshold = (IsListOnly ? LightShareOfList : LightShare) - Rounding;
        var twoPhase = _stream.Phase == Phase.TwoPhase;
        if (certain >= threshold)
        {
            return (twoPhase ? FluidService.GasLightLiquid : FluidService.LightLiquid);
        }

        if (possible < threshold)
        {
            return (twoPhase ? FluidService.GasHeavyLiquid : FluidService.HeavyLiquid);
        }

        return null;
    }
}
