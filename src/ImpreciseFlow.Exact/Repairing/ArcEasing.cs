using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Repairing;

/// <summary>The elastic program of a repair, in which capacities give way before anything else.</summary>
internal static class ArcEasing
{
    /// <summary>A flow that needs the least repair. It may break those bounds, and use these arcs to the hub.</summary>
    public static Column LeastBreach(Network network, IEnumerable<Arc> atNodes, CancellationToken cancellation)
    {
        Arc Beyond(Step bound)
        {
            var (from, to) = network.Ends(bound);
            return bound.Forward
                ? new(from, to, 0, null, Elastic.Price(network, Reluctance.None))
                : new(from, to, 0, network.Lowers[bound.Arc], Elastic.Price(network, Reluctance.Great));
        }

        var steps = Enumerable.Range(0, network.OwnArcs).SelectMany(Step.BothWays);
        Step[] bounds = [.. steps.Where(bound => Change.MayEase(network, bound))];
        var (within, breaches) = Elastic.Solve(network, [.. bounds.Select(Beyond), .. atNodes], cancellation);
        Rational[] flows = [.. within];
        foreach (var (index, (arc, forward)) in bounds.Index())
            flows[arc] += forward ? breaches[index] : -breaches[index];
        return Column.Of(flows);
    }
}
