using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>
/// Problems that are infeasible by a single unit, in some among a hundred million: within a relative tolerance.
/// </summary>
internal sealed class Bottlenecks() : AimedStrategy("infeasible", Traits.Infeasible)
{
    protected override EditableProblem Make(SolverUnderTest solver, RandomSource random)
    {
        Rational factor = random.Pick(1, 1, 1000, 40_000_000);
        var editable = Feasible(random, () => random.Between(1, 9)).WithAmounts(amount => amount * factor);
        var source = editable.Arcs[0].Tail;
        var sink = editable.Arcs[0].Head;
        var full = editable.Carrying(editable.Arcs.Select(arc => arc.Tail == source ? arc.Capacity!.Value : 0));
        Rational[] supplies = [.. full.Supplies];
        supplies[source] += 1;
        supplies[sink] -= 1;
        return full with { Supplies = supplies };
    }
}
