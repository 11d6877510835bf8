using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>Costs or amounts at the edge of 16, 24, 32, 53 or 64 bits, whose sums and products pass it.</summary>
internal sealed class IntegerLimits() : AimedStrategy("integer-limits")
{
    protected override EditableProblem Make(SolverUnderTest solver, RandomSource random)
    {
        if (random.OneIn(3))
        {
            var editable = Feasible(random, () => random.Between(1, 9));
            Rational factor = (
                random.Pick(1 << 16, (1 << 24) + 1, int.MaxValue) / editable.Amounts.Max(amount => amount.Abs())
            ).Floor();
            return editable.WithAmounts(amount => amount * factor);
        }
        var edge = Rational.Power(
            2,
            solver.WholeCosts && !solver.Takes(Traits.BigTotals)
                ? random.Pick(15, 24, 30, 31, 32)
                : random.Pick(24, 30, 31, 32, 53, 61, 62)
        );
        return Feasible(random, () => random.Pick(edge, edge, edge / 2, 3) + random.Between(-2, 2));
    }
}
