using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Unlimited arcs and negative costs: some problems are unbounded, and others only just not.</summary>
internal sealed class EndlessCycles() : SolverStrategy("unbounded", Features.Unlimited | Features.NegativeCosts)
{
    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        var draft = Feasible(dice, () => dice.Between(-3, 4));
        return draft with { Arcs = [.. draft.Arcs.Select(arc => dice.OneIn(4) ? arc : arc with { Capacity = null })] };
    }
}
