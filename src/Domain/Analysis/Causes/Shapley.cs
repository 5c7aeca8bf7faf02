using System.Numerics;
using MathNet.Numerics;

namespace OccuHealth.Domain.Causes;

internal static class Shapley
{
    /// <summary>
    /// φᵢ = Σ |S|!·(n − |S| − 1)!/n! × (v(S ∪ {i}) − v(S)) over the sets S without i (Shapley 1953): the mean of what
    /// a player adds, over every order in which the players could come. The values add up to v(all) − v(none).
    /// </summary>
    /// <param name="players">How many there are.</param>
    /// <param name="worth">v, by the bits of the players present.</param>
    public static double[] Values(int players, IReadOnlyList<double> worth) =>
        [
            .. Enumerable
                .Range(0, players)
                .Select(player =>
                    Enumerable
                        .Range(0, 1 << players)
                        .Where(others => (others & (1 << player)) == 0)
                        .Sum(others =>
                            (worth[others | (1 << player)] - worth[others])
                            / (players * SpecialFunctions.Binomial(players - 1, BitOperations.PopCount((uint)others)))
                        )
                ),
        ];
}
