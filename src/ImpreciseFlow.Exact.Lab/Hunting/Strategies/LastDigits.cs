using System.Numerics;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Without π there is no near-relation, but two routes can still differ in a decimal that the arithmetic does not keep.</summary>
internal sealed class LastDigits() : Strategy("last-digits")
{
    public override bool Suits(Aim aim) => aim.Arithmetic is not null && aim.Parts.Length == 1;

    public override Draft? Propose(Aim aim, Dice dice, long attempt)
    {
        int digits = aim.Bits * 3 / 10 + dice.Between(1, 2),
            places = aim.Arithmetic!.Scale is null ? dice.Pick(0, digits - 1, digits) : digits;
        return TwoRoutes.Spread(
            aim,
            dice,
            () =>
                TwoRoutes.Combine(
                    aim,
                    dice,
                    [
                        [1],
                    ]
                ),
            BigInteger.Pow(10, digits) * dice.Between(1, 9) / 10,
            Rational.Power(10, -places)
        );
    }
}
