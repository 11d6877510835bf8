using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Networks;

/// <summary>
/// A linear ranking function: a mean of the points (a, b, c, d). A triangle has b = c; an interval has a = b and c = d.
/// </summary>
public enum Ranking
{
    /// <summary>(a + b + c + d) / 4, which is also called the robust ranking.</summary>
    Yager,

    /// <summary>(a + 2b + 2c + d) / 6.</summary>
    GradedMean,

    /// <summary>(b + c) / 2.</summary>
    Middle,

    /// <summary>a.</summary>
    Lowest,

    /// <summary>d.</summary>
    Highest,
}

internal static class Rankings
{
    /// <summary>By ranking: how often it counts each point, and what a sentence calls it.</summary>
    private static readonly (int[] Counts, string Words)[] Descriptions =
    [
        ([1, 1, 1, 1], "Yager's ranking"),
        ([1, 2, 2, 1], "the graded mean"),
        ([0, 1, 1, 0], "the middle of the top"),
        ([1, 0, 0, 0], "the lowest point"),
        ([0, 0, 0, 1], "the highest point"),
    ];

    public static int[] Counts(this Ranking ranking) => Descriptions[(int)ranking].Counts;

    public static string InWords(this Ranking ranking) => Descriptions[(int)ranking].Words;

    /// <summary>What one unit of a part adds to the mean.</summary>
    public static Rational WeightOf(this Ranking ranking, CostPart part) =>
        new(ranking.Counts().Zip(part.Moves, (count, move) => count * move).Sum(), ranking.Counts().Sum());

    /// <exception cref="InputException">It is no linear ranking.</exception>
    public static Ranking Parse(string text)
    {
        if (text.Trim().ToLowerInvariant() is "centroid" or "center-of-gravity" or "cog")
        {
            throw new InputException(
                "a trapezoid's centroid is not linear: that of a total is not the total of the arcs', "
                    + "so it has no crisp model. Use yager or graded-mean. "
                    + "For triangles it is (a + b + c) / 3: "
                    + $"give {Setting.Together(Setting.Order.Is("real"), Setting.Weights.Is("1,-1/3,1/3"))}."
            );
        }
        if (text.Trim().Equals("robust", StringComparison.OrdinalIgnoreCase))
            return Ranking.Yager;
        return Words.Parse<Ranking>(text, "linear ranking");
    }
}
