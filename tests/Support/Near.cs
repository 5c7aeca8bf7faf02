namespace OccuHealth.Tests;

public static class Near
{
    /// <summary>Asserts agreement to a relative tolerance, 0.1 % unless given.</summary>
    public static void Equal(double expected, double? actual, double tolerance = 1e-3, string what = "The value")
    {
        Assert.True(
            actual is { } value && Math.Abs(value - expected) <= tolerance * Math.Abs(expected),
            $"{what} should be {expected} within {tolerance:G2}, and is {(object)actual ?? "absent"}."
        );
    }
}
