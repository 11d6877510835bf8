using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Costs and amounts of 0 and 1, where nearly every pivot is a tie and a careless rule cycles. Some arcs can carry nothing.</summary>
internal sealed class DegenerateTies() : SolverStrategy("degenerate-ties")
{
    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        var draft = Feasible(dice, () => dice.Between(0, 1), mostAmount: 1);
        return WithSomeFlow(dice, draft with { Arcs = [.. draft.Arcs.Select(arc => dice.OneIn(6) ? arc with { Capacity = 0 } : arc)] });
    }
}
