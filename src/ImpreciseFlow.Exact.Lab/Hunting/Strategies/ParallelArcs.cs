using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Several arcs between the same nodes, which a solver that indexes arcs by their ends merges or loses.</summary>
internal sealed class ParallelArcs() : SolverStrategy("parallel-arcs", Features.ParallelArcs)
{
    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        var draft = Feasible(dice, () => dice.Between(1, 9));
        var twins = draft.Arcs.Take(3).Select(arc => arc with { Capacity = dice.Between(1, 5), Cost = dice.Between(1, 9) });
        return WithSomeFlow(dice, draft with { Arcs = [.. dice.Shuffled(draft.Arcs.Concat(twins))] });
    }
}
