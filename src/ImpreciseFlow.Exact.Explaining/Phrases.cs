using System.Numerics;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Explaining;

/// <summary>How values are worded for people, the same in every command.</summary>
internal static class Phrases
{
    /// <summary>An exact value longer than this is shown rounded, and marked so.</summary>
    private const int LongestExact = 100;

    public static string Show(this Rational value) => ((Polynomial)value).Show();

    public static string Show(this Polynomial value) => ExactIfShort(value) ?? $"≈{value.ToDecimalString()}";

    /// <summary>The exact value and, unless that is a plain decimal already, its decimal too.</summary>
    public static string WithDecimal(this Polynomial value) =>
        ExactIfShort(value) is { } exact && exact.AsSpan().ContainsAny('π', '/')
            ? $"{exact} ≈ {value.ToDecimalString()}"
            : value.Show();

    public static string AsGap(this Polynomial gap) =>
        gap.Sign(Order.Real) > 0 ? gap.WithDecimal() : $"{gap.Show()}, which is positive in the lex order only";

    /// <summary>
    /// Three digits of a loss. One that is a loss only in the lex order has a negative value, and is given exactly.
    /// </summary>
    public static string AsLoss(this Polynomial loss) =>
        loss.Sign(Order.Real) > 0 ? loss.ToDecimalString(3) : loss.Show();

    /// <summary>
    /// Values to one number of decimal places, enough for the first few digits of the smallest. Not all may be zero.
    /// </summary>
    public static string[] AlignedDecimals(Polynomial[] values)
    {
        var smallestLog2 = values.Where(value => !value.IsZero).Min(value => value.Approximate().Log2);
        int places = Math.Clamp(3 - smallestLog2 * 3 / 10, 2, 80);
        return Array.ConvertAll(values, value =>
            value.Decide(exact => NumberText.WithPoint((exact * Rational.Power(10, places)).Round(), places))
        );
    }

    public static string Show(this Interval range) => $"{range.Min.Show()} to {range.Max.Show()}";

    /// <summary>A cycle as a table of its steps.</summary>
    public static void CycleTable(this TextPage page, Problem problem, IReadOnlyList<Step> cycle)
    {
        var network = problem.Network;
        if (network.Question.Model is { } map)
        {
            ModelText.WriteCycle(page, map, cycle);
            return;
        }
        page.Table([.. ArcHeaders(network), "Send", $"Unit {network.CostName}"], cycle, step =>
            [.. ArcCells(network, step.Arc), step.Forward ? "more" : "less", problem.UnitCost(step.Arc)]
        );
    }

    /// <summary>What says which arc is meant: its number and ends, or a matrix's row and column.</summary>
    public static string[] ArcHeaders(Network network) =>
        network.Question switch
        {
            { Model: not null } => ["In the model"],
            { Matrix: not null } => ["Row", "Column"],
            _ => [">Arc", "From", "To"],
        };

    public static string[] ArcCells(Network network, int arc)
    {
        if (network.Question.Model is not null)
            return [network.DescribeArc(arc)];
        string Name(int node) => network.Question.Matrix?.Label(node) ?? network.NodeName(node);
        string[] ends = [Name(network.Tails[arc]), Name(network.Heads[arc])];
        return network.Question.Matrix is null ? [$"{arc + 1}", .. ends] : ends;
    }

    private static string? ExactIfShort(Polynomial value)
    {
        long bits = value.Coefficients.Sum(term => term.Numerator.GetBitLength() + term.Denominator.GetBitLength());
        if (bits >= 8 * LongestExact)
            return null;
        string exact = value.ToString();
        if (exact.Length > LongestExact)
            return null;
        return exact.Contains('/') && value.Coefficients.Any(IsMadeOfDoubles) ? null : exact;
    }

    /// <summary>
    /// A fraction over a high power of two is a double, or made of doubles, and nobody reads those exactly.
    /// </summary>
    private static bool IsMadeOfDoubles(Rational value) => BigInteger.TrailingZeroCount(value.Denominator) >= 20;
}
