using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Costs that would tie but for gaps below the usual tolerances, from 1e-5 to 1e-14; or that are that small themselves.</summary>
internal sealed class TinyGaps() : SolverStrategy("tiny-gaps")
{
    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        var (unit, gap) = solver.WholeCosts
            ? (Large(solver, dice, 6, 13), 1)
            : ((Rational)(dice.OneIn(4) ? 0 : 1), Rational.Power(10, -dice.Between(5, 14)));
        return Feasible(dice, () => dice.Between(1, 2) * unit + dice.Between(0, 5) * gap);
    }
}
