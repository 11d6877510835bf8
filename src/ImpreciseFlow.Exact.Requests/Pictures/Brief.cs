using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>Numbers that fit a label. Whatever is rounded here has its exact value on hover.</summary>
internal static class Brief
{
    public static string Of(Rational value, int mostLetters = 8)
    {
        string exact = NumberText.Readable(value);
        if (exact.Length <= mostLetters)
            return exact;
        int exponent = value.FloorLog(10);
        if (exponent >= -2)
            return "≈" + NumberText.Rounded(value, mostLetters / 2);
        return $"≈{NumberText.Rounded(value * Rational.Power(10, -exponent), mostLetters / 2 - 1)}e{exponent}";
    }

    public static string CostOf(Problem problem, int arc, int mostLetters = 8) =>
        Spelt(
            problem,
            arc,
            number => Of(number, mostLetters),
            withPi => withPi.ToString() is { Length: <= 16 } exact ? exact : "≈" + withPi.ToDecimalString(4)
        );

    public static string ExactCostOf(Problem problem, int arc) =>
        Spelt(problem, arc, NumberText.Readable, withPi => withPi.ToString());

    private static string Spelt(
        Problem problem,
        int arc,
        Func<Rational, string> number,
        Func<Polynomial, string> withPi
    )
    {
        var cost = problem.Network.AsStated(problem.Network.Arc(arc).Cost);
        if (cost.Kind != CostKind.Crisp)
            return cost.Spelt(number, byPoints: problem.Weights.Ranking is not null);
        return cost.Parts.IsRational ? number(cost.Parts[0]) : withPi(cost.Parts);
    }
}
