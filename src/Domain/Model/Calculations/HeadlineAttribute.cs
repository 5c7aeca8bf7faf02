namespace OccuHealth.Domain.Calculations;

/// <summary>Marks a figure that each revision seals. All others are computed when they are asked for.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class HeadlineAttribute : Attribute;
