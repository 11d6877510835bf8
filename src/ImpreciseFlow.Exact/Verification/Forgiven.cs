using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>
/// Notes on what a tolerance forgave that is small only beside something far larger. Each is null if there is nothing
/// to say, and none changes a verdict.
/// </summary>
internal sealed class Forgiven(Problem problem, Rational tolerance)
{
    private readonly Network network = problem.Network;

    /// <summary>An error above this share of what it belongs to is worth a note.</summary>
    private readonly Rational notable = Rational.Max(10 * tolerance, new(1, 1000));

    /// <summary>The miss that is the greatest share of its own supply or bound, or else of the least supply.</summary>
    public string? Miss(IReadOnlyList<Violation> violations)
    {
        var supplies = network.Supplies.Padded(network.OwnNodes);
        var least = supplies.NonZero().Select(supply => supply.Abs()).DefaultIfEmpty().Min();
        Rational Share(Violation miss)
        {
            var size = Stated(miss) is { IsZero: false } stated ? stated.Abs() : least;
            return size.IsZero ? 0 : Violations.AsFlow(network, miss) / size;
        }
        return violations.MaxBy(Share) is { } worst && Share(worst) > notable
            ? $"{worst.Describe(network)}. The tolerance forgives that, since other amounts are far larger"
            : null;
    }

    /// <summary>A wrong route, which is cheap only beside the cost that both flows share.</summary>
    public string? Detour(Column flows, Solution nearby, Polynomial gap, Lazy<Allowance> allowance)
    {
        if (gap.IsZero)
            return null;
        var change = flows.Minus(nearby.FlowColumn);
        bool IsSlight(int arc) => problem.CrispCosts[arc].IsZero || allowance.Value.IsSlight(arc, change[arc]);
        if (!gap.Exceeds(problem.Magnitude(change) * notable) || change.NonZeroIndexes().All(IsSlight))
            return null;
        var added = problem.Objective(change.Plus(change.Abs())) * new Rational(1, 2);
        return $"where it differs from the optimum, the {network.AnswerName}'s {network.CostName} is {Show(added)} "
            + $"against {Show(added - gap)}. The tolerance forgives that, since other costs or amounts are far larger";
    }

    /// <summary>A tiny miss on a very expensive arc leaves the flow close, and its cost far off.</summary>
    public string? Total(Column flows, Solution truth, Rational missed)
    {
        // An infeasible problem has no optimum, so the flow without its tiny amounts stands in.
        var usual = truth.FlowColumn;
        if (truth.Status != Status.Optimal)
        {
            int[] large = [.. flows.NonZeroIndexes().Where(arc => flows[arc].Abs() > missed)];
            usual = flows.Pick(large).Scattered(large, flows.Count);
        }
        var cost = problem.Objective(flows);
        var noticed = problem.Magnitude(usual) * notable;
        if (noticed.IsZero || !(cost - problem.Objective(usual)).Abs().Exceeds(noticed))
            return null;
        return $"the {network.AnswerName}'s amounts are close, but its total is not: "
            + $"what it misses makes it {Show(cost)} instead of {Show(problem.Objective(usual))}";
    }

    private string Show(Polynomial total) => network.AsStated(total).ToDecimalString(6);

    /// <summary>The supply or the bound that is missed, as a flow.</summary>
    private Rational Stated(Violation miss)
    {
        if (miss.Side is { } side && network.Question.Model is { } map)
            return map.End(side)!.Value * map.ScaleOf(side);
        return miss.Constraint switch
        {
            Constraint.Balance => network.Supplies[miss.Index],
            Constraint.Capacity => network.Capacities[miss.Index],
            _ => network.Lowers[miss.Index],
        };
    }
}
