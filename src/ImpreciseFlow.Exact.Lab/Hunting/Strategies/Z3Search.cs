using System.Numerics;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Smt.Engines;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>
/// Z3's floating-point theory searches a route of two arcs against one arc for a choice that flips in both orders. Given a
/// bound it searches all whole parts below it, and unsat proves that there is none. Otherwise it is given a near-relation
/// and the widths or spreads, which makes wide formats tractable, and searches the centers.
/// </summary>
internal sealed class Z3Search() : Strategy("z3")
{
    /// <summary>In Z3's own count of steps, which unlike time is the same on every machine.</summary>
    private const int Effort = 3_000_000;

    private readonly Lazy<Z3> z3 = new(() => Z3.Find());

    public override bool IsDefault => false;

    public override bool Suits(Aim aim) => aim.Arithmetic?.PlainFormat?.Precision <= 53 && aim.Weights.GiveTotalOrder;

    public override Draft? Propose(Aim aim, Dice dice, long attempt)
    {
        if ((aim.Options.Below is { } below ? Exhaust(aim, below - 1) : Sample(aim, dice)) is not { Answer: Satisfiability.Sat } reply)
            return null;
        var costs = FlipQuery.Costs(aim, reply);
        return TwoRoutes.Network(aim, costs[..2], costs[2..]);
    }

    private Reply Exhaust(Aim aim, BigInteger bound)
    {
        var reply = z3.Value.Ask(new FlipQuery(aim, bound).Everywhere(), aim.Cancellation);
        if (reply.Answer == Satisfiability.Unsat)
        {
            aim.Proof =
                $"Z3 {z3.Value.Version} proves that in {aim.Arithmetic} no route of two arcs against one arc, "
                + $"with whole {aim.Kind.Name()} parts from 0 to {bound}, diverges in both orders";
        }

        return reply;
    }

    private Reply? Sample(Aim aim, Dice dice)
    {
        var bound = TwoRoutes.Bound(aim, dice) * 2;
        if (Relation(aim, dice, bound) is not { } gaps)
            return null;
        var (first, second) = (new BigInteger[aim.PartCount], new BigInteger[aim.PartCount]);
        foreach (int part in aim.Parts.Skip(1))
        {
            var route = dice.UpTo(bound - BigInteger.Abs(gaps[part])) + BigInteger.Max(gaps[part], 0);
            second[part] = route - (first[part] = dice.UpTo(route));
        }
        return z3.Value.Ask($"(set-option :rlimit {Effort})\n" + new FlipQuery(aim, bound).Given(gaps, first, second), aim.Cancellation);
    }

    /// <summary>The closest of a few relations whose sign is the same in both orders.</summary>
    private static BigInteger[]? Relation(Aim aim, Dice dice, BigInteger bound)
    {
        BigInteger[][] basis = aim.Parts.Length switch
        {
            1 =>
            [
                [1],
            ],
            2 => ContinuedFractions.Relations(aim, bound),
            _ => LatticeRelations.Relations(aim, bound / 4 + 1),
        };
        Polynomial Exact(BigInteger[] gaps) => aim.Weights.Apply(new Cost(aim.Kind, new(gaps.Select(gap => (Rational)gap))));
        return Enumerable
            .Range(0, 20)
            .Select(_ => TwoRoutes.Combine(aim, dice, basis))
            .Where(gaps => gaps.All(gap => BigInteger.Abs(gap) <= bound) && Exact(gaps).Sign(Order.Lex) * Exact(gaps).Sign(Order.Real) > 0)
            .MinBy(gaps => Exact(gaps).Approximate().Log2);
    }
}
