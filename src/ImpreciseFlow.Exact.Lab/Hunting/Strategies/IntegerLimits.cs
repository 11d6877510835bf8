using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Costs or amounts at the edge of 16, 24, 32, 53 or 64 bits, whose sums and products pass it.</summary>
internal sealed class IntegerLimits() : SolverStrategy("integer-limits")
{
    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        if (dice.OneIn(3))
        {
            var draft = Feasible(dice, () => dice.Between(1, 9));
            Rational factor = (dice.Pick(1 << 16, (1 << 24) + 1, int.MaxValue) / draft.Amounts.Max(amount => amount.Abs())).Floor();
            return draft.WithAmounts(amount => amount * factor);
        }
        var edge = Rational.Power(
            2,
            solver.WholeCosts && !solver.Supports.HasFlag(Features.BigTotals) ? dice.Pick(15, 24, 30, 31, 32) : dice.Pick(24, 30, 31, 32, 53, 61, 62)
        );
        return Feasible(dice, () => dice.Pick(edge, edge, edge / 2, 3) + dice.Between(-2, 2));
    }
}
