using System.Globalization;

namespace OccuHealth.Domain.Values;

public static class Rounding
{
    /// <summary>Through decimal text, so that the result is the number that a person would have typed.</summary>
    public static double ToSignificant(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
