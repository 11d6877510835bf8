using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Lower bounds that force flow onto dear arcs, some of them equal to the capacity.</summary>
internal sealed class LowerBounds() : SolverStrategy("lower-bounds", Features.LowerBounds)
{
    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        var draft = Feasible(dice, () => dice.Between(1, 9));
        return WithSomeFlow(
            dice,
            draft with
            {
                Arcs = [.. draft.Arcs.Select(arc => arc with { Lower = dice.OneIn(2) ? 0 : dice.UpTo(arc.Capacity!.Value.Numerator) })],
            }
        );
    }
}
