using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>Negative costs, whose cycles must be filled even where no supply leads to them.</summary>
internal sealed class NegativeCycles() : AimedStrategy("negative-cycles", Traits.NegativeCosts)
{
    protected override EditableProblem Make(SolverUnderTest solver, RandomSource random)
    {
        var editable = Feasible(random, () => random.Between(-9, 6));
        return random.OneIn(2) ? editable.Carrying([]) : editable;
    }
}
