using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Enclosures;

public sealed record CorrelationResult(Figure MassTransferMPerS, Figure EvaporationKgPerS, Figure ConcentrationPpm);

public sealed record MixingResult(
    Figure MixingFactor,
    Figure ConcentrationPpm,
    Figure? Probit,
    Figure? FatalityProbability
);

/// <summary>
/// The air in one enclosure, and what it does to a person. Concentrations are of the whole vapour, at the mixing factor
/// in use.
/// </summary>
public sealed record EnclosureResult
{
    public required string Substance { get; init; }

    [Headline]
    public required Figure EvaporationKgPerS { get; init; }

    /// <summary>At the steady state, and at most saturation.</summary>
    [Headline]
    public required Figure ConcentrationPpm { get; init; }

    public required Figure ConcentrationMgPerM3 { get; init; }

    /// <summary>Present where saturation caps the concentration.</summary>
    public Figure? UncappedConcentrationPpm { get; init; }

    /// <summary>The toxic part alone, in a mixture.</summary>
    public Figure? SubstanceConcentrationPpm { get; init; }

    public Figure? ConcentrationWithBackPressurePpm { get; init; }

    public Figure? VapourPressureKPa { get; init; }

    public Figure? SaturationPpm { get; init; }

    public required Figure MixingFactor { get; init; }

    /// <summary>The ends of the practical range: <c>poor</c> and <c>good</c>.</summary>
    public required Map<MixingResult> MixingRange { get; init; }

    public Correlation? Correlation { get; init; }

    public Map<CorrelationResult>? Correlations { get; init; }

    public Figure? DiffusivityM2PerS { get; init; }

    public Figure? SchmidtNumber { get; init; }

    /// <summary>By the substance's key, such as <c>limit</c> or <c>idlh</c>.</summary>
    public required Map<LimitCheck> Limits { get; init; }

    /// <summary>What is left of the air's 20.95 % by volume. Absent where oxygen or air itself leaks.</summary>
    public Figure? OxygenPercent { get; init; }

    /// <summary>
    /// The concentration as a share of the lower flammable limit. Absent where that is not known, or nothing burns.
    /// </summary>
    public Figure? ShareOfFlammableLimit { get; init; }

    public Figure? TimeConstantMinutes { get; init; }

    public Figure? ConcentrationAtEndOfExposurePpm { get; init; }

    public string? ProbitSource { get; init; }

    /// <summary>The constant a as used: for ppm, and for the mixture if there is one.</summary>
    public Figure? ProbitConstant { get; init; }

    [Headline]
    public Figure? Probit { get; init; }

    [Headline]
    public Figure? FatalityProbability { get; init; }

    /// <summary>For a person who is there from the moment of the spill.</summary>
    public Figure? RisingProbit { get; init; }

    [Headline]
    public Figure? RisingFatalityProbability { get; init; }

    public Figure? TargetProbability { get; init; }

    public Figure? ConcentrationAtTargetPpm { get; init; }

    public Figure? TimeToTargetMinutes { get; init; }

    public Figure? RisingTimeToTargetMinutes { get; init; }

    public required EnclosureSeries Series { get; init; }
}
