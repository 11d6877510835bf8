using System.Numerics;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting;

/// <summary>
/// One unit to send by either of two routes. Rounding alone never reverses two numbers, it only ties them. Spread over
/// a route's arcs, the errors add up and can.
/// </summary>
internal static class TwoRoutes
{
    private const int Tries = 150;

    public static Draft Network(Aim aim, Polynomial[] first, Polynomial[] second)
    {
        int nodes = first.Length + second.Length;
        IEnumerable<Arc> Route(Polynomial[] parts, int firstStop) =>
            parts.Select(
                (cost, leg) =>
                    new Arc(leg == 0 ? 0 : firstStop + leg - 1, leg == parts.Length - 1 ? nodes - 1 : firstStop + leg, 0, 1, new(aim.Kind, cost))
            );
        return new(
            aim.Kind,
            [1, .. new Rational[nodes - 2], -1],
            [.. Route(first, 1), .. Route(second, first.Length)],
            aim.Options.Order,
            aim.Weights
        );
    }

    /// <summary>A bound on the parts at which near-relations first come within the arithmetic's error; now and then a larger one.</summary>
    public static BigInteger Bound(Aim aim, Dice dice)
    {
        var threshold = BigInteger.One << (aim.Bits / aim.Parts.Length);
        return threshold * (100 + 100 * (aim.Bits % aim.Parts.Length) / aim.Parts.Length) * dice.Between(100, 380) / 10_000
            << (dice.OneIn(8) ? dice.Between(1, 10) : 0);
    }

    /// <summary>Spreads differences over two routes, with whole parts up to a bound times a unit, until the arithmetic misjudges them.</summary>
    public static Draft? Spread(Aim aim, Dice dice, Func<BigInteger[]> difference, BigInteger bound, Rational unit)
    {
        var round = aim.Arithmetic!.Rounder(aim.Weights);
        var (firstLegs, secondLegs) = dice.Pick((2, 1), (2, 1), (2, 1), (2, 2), (3, 1), (1, 1));
        Rational? Rounded(Polynomial[] route) => route.Aggregate((Rational?)(Rational)0, (sum, parts) => sum + round(new(aim.Kind, parts)));
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            aim.Cancellation.ThrowIfCancellationRequested();
            var gaps = difference();
            if (gaps.Any(gap => BigInteger.Abs(gap) > bound))
                continue;
            BigInteger[] lesser = [.. gaps.Select(gap => dice.UpTo(bound - BigInteger.Abs(gap)))];
            Polynomial[] first = Split(dice, [.. lesser.Zip(gaps, (total, gap) => total + BigInteger.Max(gap, 0))], firstLegs, unit);
            Polynomial[] second = Split(dice, [.. lesser.Zip(gaps, (total, gap) => total + BigInteger.Max(-gap, 0))], secondLegs, unit);
            var exact = aim.Weights.Apply(new Cost(aim.Kind, new(gaps.Select(gap => gap * unit))));
            if (Rounded(first) - Rounded(second) is { } rounded && aim.Keeps(exact, rounded))
                return Network(aim, first, second);
        }
        return null;
    }

    /// <summary>A small random combination of some relations among <see cref="Aim.Parts"/>, with an entry for every part.</summary>
    public static BigInteger[] Combine(Aim aim, Dice dice, IEnumerable<BigInteger[]> relations)
    {
        var gaps = new BigInteger[aim.PartCount];
        foreach (var relation in relations)
        {
            int times = dice.Between(-2, 2);
            foreach (var (position, part) in aim.Parts.Index())
                gaps[part] += times * relation[position];
        }
        return gaps;
    }

    private static Polynomial[] Split(Dice dice, BigInteger[] totals, int legs, Rational unit)
    {
        if (legs == 1)
            return [new(totals.Select(total => total * unit))];
        BigInteger[] taken = [.. totals.Select(dice.UpTo)];
        return [.. Split(dice, taken, 1, unit), .. Split(dice, [.. totals.Zip(taken, BigInteger.Subtract)], legs - 1, unit)];
    }
}
