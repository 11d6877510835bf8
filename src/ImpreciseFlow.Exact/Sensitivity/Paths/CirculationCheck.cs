using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>Gives the amount that a certificate proves to be the most along a step, or throws.</summary>
internal static class CirculationCheck
{
    /// <summary>How much more than at first some changes send along a step.</summary>
    public static Rational Sent(Dictionary<int, Rational> changes, int step)
    {
        var change = changes.GetValueOrDefault(Residual.ArcOf(step));
        return Residual.IsAlong(step) ? change : -change;
    }

    /// <summary>
    /// The changes must be a circulation within the rooms. It must fill the step; or else all that leaves a cut round
    /// the step's end; or, backwards, all that enters one round its start.
    /// </summary>
    public static Rational Greatest(
        Residual residual,
        Dictionary<int, Rational> changes,
        int step,
        List<int> cut,
        bool isBackwards
    )
    {
        Dictionary<int, Rational> inflows = [];
        foreach (int arc in changes.Keys)
        {
            foreach (int way in (ReadOnlySpan<int>)[Residual.Along(arc), Residual.Against(arc)])
            {
                Require(!(Sent(changes, way) > residual.Rooms[way]), "it passes a bound");
                inflows[residual.Ends[way]] = inflows.GetValueOrDefault(residual.Ends[way]) + Sent(changes, way);
            }
        }
        Require(inflows.Values.All(inflow => inflow.IsZero), "it does not balance");

        bool IsFull(int way) =>
            changes.ContainsKey(Residual.ArcOf(way))
                ? Sent(changes, way) == residual.Rooms[way]
                : !residual.HasRoom[way];
        if (IsFull(step))
            return Sent(changes, step);

        var inside = cut.ToHashSet();
        int entry = isBackwards ? Residual.Reverse(step) : step;
        Require(
            inside.Contains(residual.Ends[entry]) && !inside.Contains(residual.From(entry)),
            "its cut parts nothing"
        );
        foreach (int node in cut)
        {
            foreach (int way in residual.StepsFrom(node))
            {
                bool isShut = IsFull(isBackwards ? Residual.Reverse(way) : way) || way == Residual.Reverse(entry);
                Require(isShut || inside.Contains(residual.Ends[way]), "its cut has room left");
            }
        }
        return Sent(changes, step);
    }

    /// <summary>Null, for no limit. The cycle must begin with the step, and not return by it.</summary>
    public static Rational? Endless(Residual residual, List<int> cycle, int step)
    {
        Require(cycle[0] == step && !cycle.Contains(Residual.Reverse(step)), "its cycle moves nothing");
        foreach (var (place, way) in cycle.Index())
        {
            Require(residual.Rooms[way] is null, "its cycle has a limit");
            Require(residual.Ends[way] == residual.From(cycle[(place + 1) % cycle.Count]), "its cycle breaks");
        }
        return null;
    }

    private static void Require(bool holds, string flaw)
    {
        if (!holds)
            throw new CheckFailedException($"the range of a tie failed its check: {flaw}");
    }
}
