using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Solving;

/// <summary>Finds the short cycles that explain a difference between two flows.</summary>
internal static class Cycles
{
    /// <summary>
    /// A cycle that takes a feasible flow towards an optimum and makes it cheaper; null if it is as cheap already. Each step
    /// towards an optimum has a reduced cost of at most zero, so any cycle through one that is negative will do.
    /// </summary>
    public static List<Step>? TowardsOptimum(Column flows, Solution optimum)
    {
        var change = optimum.FlowColumn.Minus(flows);
        List<Step> steps = [];
        for (int arc = change.NextNonZero(0); arc < change.Count; arc = change.NextNonZero(arc + 1))
            steps.Add(new(arc, change.Sign(arc) > 0));
        int gaining = steps.FindIndex(step => !ReducedCosts.Of(optimum.Problem, optimum.PotentialColumn, step.Arc).IsZero);
        return gaining < 0 ? null : Shortest(optimum.Problem.Network, steps[gaining], steps);
    }

    /// <summary>The cycle of fewest steps that begins with one step and goes on by others, or null if there is none.</summary>
    public static List<Step>? Shortest(Network network, Step first, IEnumerable<Step> others)
    {
        var leaving = others.ToLookup(step => network.Ends(step).From);
        var (goal, start) = network.Ends(first);
        var arrivals = new Dictionary<int, Step> { [start] = first };
        var queue = new Queue<int>([start]);
        while (!arrivals.ContainsKey(goal))
        {
            if (!queue.TryDequeue(out int node))
                return null;
            foreach (var step in leaving[node])
            {
                if (arrivals.TryAdd(network.Ends(step).To, step))
                    queue.Enqueue(network.Ends(step).To);
            }
        }
        return Retrace(network, first, arrivals);
    }

    /// <summary>The cycle that a search closed, from the step by which it first arrived at each node.</summary>
    public static List<Step> Retrace(Network network, Step first, Dictionary<int, Step> arrivals)
    {
        var (goal, start) = network.Ends(first);
        List<Step> cycle = [];
        for (int node = goal; node != start; node = network.Ends(cycle[^1]).From)
            cycle.Add(arrivals[node]);
        cycle.Add(first);
        cycle.Reverse();
        return cycle;
    }
}
