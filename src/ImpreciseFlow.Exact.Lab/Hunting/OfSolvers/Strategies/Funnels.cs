using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>
/// Several supplies share a few arcs that have no limit and cost next to nothing. The flow there is then larger than
/// any number in the file, which upsets a solver that takes some multiple of those for infinity.
/// </summary>
internal sealed class Funnels() : AimedStrategy("funnels")
{
    public override int Share(SolverTarget target) => target.Solver.Takes(Traits.Unlimited) ? 4 : 1;

    protected override EditableProblem Make(SolverUnderTest solver, RandomSource random)
    {
        int sources = random.Between(2, 6);
        int sinks = random.Between(2, 6);
        int neck = random.Between(1, 3);
        int entry = sources + sinks;
        int exit = entry + neck - 1;
        int scale = random.Pick(1, 3, 10, 1000);
        bool isEven = random.OneIn(2);
        var supplies = new Rational[exit + 1];
        for (int route = 0; route < Math.Max(sources, sinks); route++)
        {
            int amount = isEven ? scale : random.Between(1, scale);
            supplies[route % sources] += amount;
            supplies[sources + route % sinks] -= amount;
        }

        var unit = solver.WholeCosts ? 1 : Rational.Power(10, -random.Pick(0, 0, 3, 9));
        int rarity = random.Pick(1, 2, 8);
        Rational? capacity = solver.Takes(Traits.Unlimited) ? null : 6 * scale;
        Arc Cheap(int tail, int head) => new(tail, head, 0, capacity, random.OneIn(rarity) ? unit : 0);
        List<Arc> arcs = [];
        for (int source = 0; source < sources; source++)
            arcs.Add(Cheap(source, entry));
        for (int node = entry; node < exit; node++)
            arcs.Add(Cheap(node, node + 1));
        for (int sink = sources; sink < entry; sink++)
            arcs.Add(Cheap(exit, sink));
        return new(CostKind.Crisp, supplies, [.. arcs]);
    }
}
