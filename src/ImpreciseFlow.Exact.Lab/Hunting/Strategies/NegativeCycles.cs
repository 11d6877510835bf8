using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Negative costs, whose cycles must be filled even where no supply leads to them.</summary>
internal sealed class NegativeCycles() : SolverStrategy("negative-cycles", Features.NegativeCosts)
{
    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        var draft = Feasible(dice, () => dice.Between(-9, 6));
        return dice.OneIn(2) ? draft.Carrying([]) : draft;
    }
}
