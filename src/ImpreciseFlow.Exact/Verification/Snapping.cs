using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>Takes a floating-point solver's flow to the exact flow that it stands for.</summary>
public static class Snapping
{
    /// <summary>
    /// The claim with each amount moved by at most the tolerance: to a bound, else to a multiple of the unit that the problem's
    /// own amounts share. If that leaves nodes out of balance, the amounts between their bounds are adjusted to mend it where
    /// they can. Costs play no part, so snapping does not make a flow better on purpose.
    /// </summary>
    /// <exception cref="InputException">The tolerance is negative, or there is not one flow for each arc.</exception>
    public static Claim Snap(Problem problem, Claim claim, Rational tolerance, CancellationToken cancellation = default)
    {
        Interval.NotNegative(tolerance, "tolerance");
        if (claim is not { Flows: { } given, Status: not Status.Infeasible })
            return claim;
        var snapped = Snap(problem, given, tolerance, cancellation);
        if (snapped.SequenceEqual(given))
            return claim;
        // A total that was right to a millionth for the flow as given has had its say. Any other is judged, and fails.
        static bool IsNear(Polynomial stated, Polynomial exact) =>
            (stated - exact).Coefficients.Select((error, part) => error.Abs() * 1_000_000 <= exact[part].Abs()).All(near => near);
        return claim with
        {
            Flows = snapped,
            Objective =
                claim.Objective is { } objective && IsNear(objective, problem.With(weights: claim.Weights).Objective(given)) ? null : claim.Objective,
            Total =
                claim.Total is { } total && total.Kind == problem.Network.Kind && IsNear(total.Parts, problem.Total(given).Parts)
                    ? null
                    : claim.Total,
        };
    }

    internal static Column Snap(Problem problem, IReadOnlyList<Rational> flows, Rational tolerance, CancellationToken cancellation)
    {
        var (network, given) = (problem.Network, problem.FlowColumn(flows));
        var unit = network
            .Supplies.Concat(network.Lowers)
            .Concat(network.Capacities)
            .Where(amount => !amount.IsWhole)
            .Aggregate((Rational)1, Rational.CommonUnit);
        Rational? Nearest(int arc, params Rational?[] targets) =>
            targets.Where(target => (target - given[arc])?.Abs() <= tolerance).MinBy(target => (target!.Value - given[arc]).Abs());

        Rational?[] bounds = [.. Enumerable.Range(0, given.Count).Select(arc => Nearest(arc, network.Lowers[arc], network.Capacity(arc)))];
        var snapped = Column.Of(bounds.Select((bound, arc) => bound ?? Nearest(arc, (given[arc] / unit).Round() * unit) ?? given[arc]));
        if (Feasibility.Violations(network, snapped) is not [{ Constraint: Constraint.Balance }, ..])
            return snapped;

        var nearby = network.WithBounds(
            Column.Of(bounds.Select((bound, arc) => bound ?? given[arc] - tolerance)),
            Column.Of(bounds.Select((bound, arc) => bound ?? given[arc] + tolerance)),
            new bool[given.Count]
        );
        var mended = Solver.Solve(new Problem(nearby).WithCrispCosts(new(Column.Zeros(given.Count))), cancellation);
        return mended.Status == Status.Optimal ? mended.FlowColumn : snapped;
    }
}
