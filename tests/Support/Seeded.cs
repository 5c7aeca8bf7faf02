using CsCheck;

namespace OccuHealth.Tests;

public static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.
    /// </summary>
    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int cases = 200)
    {
        var random = new PCG(1, 20100215);
        for (var index = 0; index < cases; index++)
        {
            property(generator.Generate(random, null, out _));
        }
    }
}
