namespace OccuHealth.Domain.Calculations;

public enum FindingKind
{
    /// <summary>A figure is beyond its benchmark, or a method is used outside its range.</summary>
    Concern,

    /// <summary>Something is missing, so a figure is absent or too low.</summary>
    Gap,

    /// <summary>A default or a stand-in was used.</summary>
    Assumption,
}

/// <param name="Code">A stable name for programs.</param>
/// <param name="Message">What it means for the figures.</param>
/// <param name="Kind">How much attention it needs.</param>
/// <param name="Path">The part of the study that it is about.</param>
public sealed record Finding(string Code, string Message, FindingKind Kind, string? Path = null);
