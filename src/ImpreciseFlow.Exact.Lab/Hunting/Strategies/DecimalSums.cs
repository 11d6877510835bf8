using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>Tenths that nearly cancel round every cycle, as 0.1 + 0.2 − 0.3 does, so that rounding noise decides the pivots.</summary>
internal sealed class DecimalSums() : SolverStrategy("decimal-sums")
{
    public override bool Suits(Aim aim) => aim.Solver is { WholeCosts: false };

    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        var draft = Feasible(dice, () => 0);
        Rational[] heights = [.. draft.Supplies.Select(_ => new Rational(dice.Between(0, 30), 10))];
        Rational Climb(Networks.Arc arc) =>
            (heights[arc.Head] - heights[arc.Tail]).Abs() + dice.Pick<Rational>(0, 0, Rational.Power(10, -16), new(1, 10));
        return draft with { Arcs = [.. draft.Arcs.Select(arc => arc with { Cost = Climb(arc) })] };
    }
}
