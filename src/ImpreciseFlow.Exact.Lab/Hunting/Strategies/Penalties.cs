using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>A transport problem with some routes "forbidden" by a huge cost, which swamps the others in a solver's potentials and tolerances.</summary>
internal sealed class Penalties() : SolverStrategy("penalties")
{
    protected override Draft Make(SolverUnderTest solver, Dice dice)
    {
        var (sources, sinks, penalty) = (dice.Between(2, 4), dice.Between(2, 4), Large(solver, dice, 9, 24));
        Arc[] arcs =
        [
            .. Enumerable
                .Range(0, sources * sinks)
                .Select(route => new Arc(route / sinks, sources + route % sinks, 0, 9, dice.OneIn(4) ? penalty : dice.Between(1, 20))),
        ];
        return new Draft(CostKind.Crisp, new Rational[sources + sinks], arcs).Carrying([.. arcs.Select(_ => (Rational)dice.Between(0, 2))]);
    }
}
