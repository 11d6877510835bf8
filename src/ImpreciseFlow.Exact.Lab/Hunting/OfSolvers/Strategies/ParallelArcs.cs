using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>
/// Several arcs between the same nodes, which a solver that indexes arcs by their ends merges or loses.
/// </summary>
internal sealed class ParallelArcs() : AimedStrategy("parallel-arcs", Traits.ParallelArcs)
{
    protected override EditableProblem Make(SolverUnderTest solver, RandomSource random)
    {
        var editable = Feasible(random, () => random.Between(1, 9));
        var twins = editable
            .Arcs.Take(3)
            .Select(arc => arc with { Capacity = random.Between(1, 5), Cost = random.Between(1, 9) });
        return WithSomeFlow(random, editable with { Arcs = [.. random.Shuffled(editable.Arcs.Concat(twins))] });
    }
}
