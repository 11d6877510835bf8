using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>What a tolerance allows of dual values on one problem. They have no say in it.</summary>
internal sealed class DualAllowance
{
    private readonly Rational tolerance;
    private readonly Lazy<Allowance> ofFlows;

    /// <summary>The largest cost that the optimum pays. A penalty that it avoids must not hide wrong values.</summary>
    private readonly Polynomial scale;

    public DualAllowance(Solution optimum, Rational tolerance, CancellationToken cancellation)
    {
        this.tolerance = tolerance;
        var costs = optimum.Problem.CrispCosts;
        var network = optimum.Problem.Network;
        var flows = optimum.FlowColumn;
        ofFlows = new(() => new(optimum.Problem, Yardstick.Of(optimum, cancellation), tolerance));

        var dust = tolerance * Violations.OwnAmounts(network, flows).GreatestMagnitude();
        bool IsConstant(int arc) => network.Tails[arc] == network.Heads[arc];
        var paid = flows.NonZeroIndexes().Where(arc => !IsConstant(arc) && flows[arc].Abs() > dust);
        scale = paid.Select(arc => costs[arc].Abs()).DefaultIfEmpty().Max(DualJudge.BySize);
        if (scale.IsZero)
        {
            scale = costs
                .Where(cost => !cost.IsZero)
                .Select(cost => cost.Abs())
                .DefaultIfEmpty(1)
                .Min(DualJudge.BySize);
        }
    }

    /// <summary>Whether a term is wrong only by rounding: in its rate, or in the optimum's amount.</summary>
    public bool IsSlight(DualTerm term) =>
        !term.Size.Exceeds(scale * tolerance)
        || !term.Size.Exceeds(term.Cost.Abs() * tolerance)
        || (term.Room is { } room && room <= ofFlows.Value.Miss);

    /// <summary>The terms that are not slight must have limits, and together lose no more than the budget.</summary>
    public bool Allows(IEnumerable<DualTerm> flaws)
    {
        Polynomial loss = default;
        foreach (var term in flaws.Where(term => !IsSlight(term)))
        {
            if (term.Room is not { } room)
                return false;
            loss += term.Size * room;
            if (!ofFlows.Value.AllowsCostOf(loss))
                return false;
        }
        return true;
    }
}
