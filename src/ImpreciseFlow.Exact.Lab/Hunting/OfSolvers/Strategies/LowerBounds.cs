using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>Lower bounds that force flow onto expensive arcs, some of them equal to the capacity.</summary>
internal sealed class LowerBounds() : AimedStrategy("lower-bounds", Traits.LowerBounds)
{
    protected override EditableProblem Make(SolverUnderTest solver, RandomSource random)
    {
        var editable = Feasible(random, () => random.Between(1, 9));
        return WithSomeFlow(
            random,
            editable with
            {
                Arcs =
                [
                    .. editable.Arcs.Select(arc =>
                        arc with
                        {
                            Lower = random.OneIn(2) ? 0 : random.UpTo(arc.Capacity!.Value.Numerator),
                        }
                    ),
                ],
            }
        );
    }
}
