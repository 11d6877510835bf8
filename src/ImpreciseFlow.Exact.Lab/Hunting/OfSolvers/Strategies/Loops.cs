using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>
/// Arcs from a node to itself, which must be full if they cost less than nothing and must keep their lower bounds.
/// </summary>
internal sealed class Loops() : AimedStrategy("loops", Traits.Loops)
{
    protected override EditableProblem Make(SolverUnderTest solver, RandomSource random)
    {
        var editable = Feasible(random, () => random.Between(1, 9));
        int mostLower = solver.Takes(Traits.LowerBounds) ? 1 : 0;
        int leastCost = solver.Takes(Traits.NegativeCosts) ? -9 : 0;
        Arc Loop(int node) =>
            new(node, node, random.Between(0, mostLower), random.Between(2, 5), random.Between(leastCost, 4));
        return editable with { Arcs = [.. random.Shuffled([.. editable.Arcs, Loop(0), Loop(1)])] };
    }
}
