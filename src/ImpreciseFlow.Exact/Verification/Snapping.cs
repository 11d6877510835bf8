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
    /// Moves each amount by at most the tolerance: to a bound, else to a multiple of the unit that the problem's own amounts
    /// share. If that leaves nodes out of balance, the amounts between their bounds are adjusted to mend it where they can.
    /// Costs play no part, so snapping does not make a flow better on purpose.
    /// </summary>
    /// <exception cref="InputException">The tolerance is negative, or there is not one flow for each arc.</exception>
    public static IReadOnlyList<Rational> Snap(Problem problem, IReadOnlyList<Rational> flows, Rational tolerance, CancellationToken cancellation = default)
    {
        Interval.NotNegative(tolerance, "tolerance");
        var (network, given) = (problem.Network, problem.FlowColumn(flows));
        var unit = network.Supplies.Concat(network.Lowers).Concat(network.Capacities).Where(amount => !amount.IsWhole).Aggregate((Rational)1, Rational.CommonUnit);
        Rational? Nearest(int arc, params Rational?[] targets) =>
            targets.Where(target => (target - given[arc])?.Abs() <= tolerance).MinBy(target => (target!.Value - given[arc]).Abs());

        Rational?[] bounds = [.. Enumerable.Range(0, given.Count).Select(arc => Nearest(arc, network.Lowers[arc], network.Capacity(arc)))];
        var snapped = Column.Of(bounds.Select((bound, arc) => bound ?? Nearest(arc, (given[arc] / unit).Round() * unit) ?? given[arc]));
        if (Feasibility.Violations(network, snapped) is not [{ Constraint: Constraint.Balance }, ..])
            return snapped;

        var nearby = network.WithBounds(
            Column.Of(bounds.Select((bound, arc) => bound ?? given[arc] - tolerance)),
            Column.Of(bounds.Select((bound, arc) => bound ?? given[arc] + tolerance)),
            new bool[given.Count]);
        var mended = Solver.Solve(new Problem(nearby).WithCrispCosts(new(Column.Zeros(given.Count))), cancellation);
        return mended.Status == Status.Optimal ? mended.Flows : snapped;
    }
}
