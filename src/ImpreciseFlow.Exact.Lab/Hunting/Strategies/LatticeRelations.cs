using System.Numerics;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>With three powers of π among the weights, lattice reduction finds near-relations that need only a third of the bits each.</summary>
internal sealed class LatticeRelations() : Strategy("lattice")
{
    public override bool Suits(Aim aim) => aim.Arithmetic is not null && aim.Parts.Length == 3;

    public override Draft? Propose(Aim aim, Dice dice, long attempt)
    {
        var bound = TwoRoutes.Bound(aim, dice);
        var relations = Relations(aim, bound / dice.Between(2, 8) + 1);
        return TwoRoutes.Spread(aim, dice, () => TwoRoutes.Combine(aim, dice, relations), bound, 1);
    }

    /// <summary>A basis of relations whose coefficients are of about this size.</summary>
    public static BigInteger[][] Relations(Aim aim, BigInteger size)
    {
        // The lattice's volume is its largest value, and its short vectors have the cube root of that.
        int largest = aim.Parts.Max(part => aim.Weight(part).Approximate().Log2);
        var scale = BigInteger.Pow(size, 3) * Rational.Power(2, -largest);
        return Lattice
            .OfRelations([1, 1, 1], [.. aim.Parts.Select(part => (aim.Weight(part) * scale).Decide(value => value.Round()))], aim.Cancellation)
            .Rows;
    }
}
