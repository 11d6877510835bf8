using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>
/// A huge cost that all flow must pay, before a choice among small ones. Added to it in a double, the small ones
/// vanish.
/// </summary>
internal sealed class AbsorbedCosts() : AimedStrategy("absorbed-costs")
{
    protected override EditableProblem Make(SolverUnderTest solver, RandomSource random)
    {
        var toll =
            solver.Takes(Traits.BigTotals) && !solver.WholeCosts && random.OneIn(3)
                ? Rational.Power(10, 308)
                : Large(solver, random, 12, 22);
        var editable = Feasible(random, () => random.Between(1, 9), mostAmount: 3);
        int gate = random.Between(0, editable.Supplies.Length - 1);
        int source = editable.Supplies.Length;
        return editable with
        {
            Supplies = [.. editable.Supplies.Select((supply, node) => node == gate ? supply - 1 : supply), 1],
            Arcs = [new(source, gate, 0, 2, toll), .. editable.Arcs],
        };
    }
}
