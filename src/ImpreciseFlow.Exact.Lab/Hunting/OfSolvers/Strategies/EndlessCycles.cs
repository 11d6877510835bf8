using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>Unlimited arcs and negative costs: some problems are unbounded, and others only just not.</summary>
internal sealed class EndlessCycles() : AimedStrategy("unbounded", Traits.Unlimited | Traits.NegativeCosts)
{
    protected override EditableProblem Make(SolverUnderTest solver, RandomSource random)
    {
        var editable = Feasible(random, () => random.Between(-3, 4));
        return editable with
        {
            Arcs = [.. editable.Arcs.Select(arc => random.OneIn(4) ? arc : arc with { Capacity = null })],
        };
    }
}
