using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Arcs from a node to itself, which must be full if they cost less than nothing and must keep their lower bounds.</summary>
internal sealed class Loops() : SolverStrategy("loops", Features.Loops)
{
    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        var draft = Feasible(dice, () => dice.Between(1, 9));
        var (mostLower, leastCost) = (
            solver.Supports.HasFlag(Features.LowerBounds) ? 1 : 0,
            solver.Supports.HasFlag(Features.NegativeCosts) ? -9 : 0
        );
        Arc Loop(int node) => new(node, node, dice.Between(0, mostLower), dice.Between(2, 5), dice.Between(leastCost, 4));
        return draft with { Arcs = [.. dice.Shuffled([.. draft.Arcs, Loop(0), Loop(1)])] };
    }
}
