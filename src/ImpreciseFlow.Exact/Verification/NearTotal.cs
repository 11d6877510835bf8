using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>Judges a total alone with a tolerance. The <see cref="Yardstick"/> stands in for a flow.</summary>
internal static class NearTotal
{
    /// <summary>Null if the tolerance changes nothing in the exact verdict.</summary>
    public static Judgement? Judge(Claim claim, Solution truth, Rational tolerance, CancellationToken cancellation)
    {
        var problem = truth.Problem;
        var network = problem.Network;
        if (!Closeness.CanMeasure(problem) || claim.NamesOtherTermsThan(problem))
            return null;
        var nearby = Yardstick.OfNearestFeasible(truth, cancellation);
        if (nearby.Status != Status.Optimal)
            return null;
        var flows = Yardstick.Of(nearby, cancellation);
        var allowance = new Allowance(problem, flows, tolerance);
        var misses = Violations.Of(network, network.Question.Model is { } map ? map.Flows(map.Values(flows)) : flows);
        if (!allowance.AllowsImbalanceOf(Rational.Sum(misses.Select(miss => Violations.AsFlow(network, miss)))))
            return null;

        bool IsNear(Polynomial total) =>
            allowance.AllowsTotal(total, nearby.Objective) || allowance.AllowsTotal(total, allowance.CostWithoutNoise);
        bool isClose =
            Closeness.StatedCosts(claim, problem, claim.PrintedTotals).TrueForAll(IsNear)
            && Closeness.WrongParts(claim, problem, flows, tolerance) is null
            && claim.PrintedAmounts.All(amount => allowance.AllowsAmount(amount, MaximumFlow.Amount(flows)));
        if (!isClose && nearby == truth)
            return null;

        // Past the tolerance, the total may still be right to the digits that it shows.
        var byDigits = isClose ? null : StatedTotals.JudgeAlone(claim, nearby);
        var infeasibility = Violations.Worst(misses);
        string where = Closeness.Where(infeasibility);
        var judgement = byDigits is { IsYes: false }
            ? new Judgement(problem, claim, Verdict.Refuted, $"the total is not that of the optimum{where}")
            : new(problem, byDigits?.Claim ?? claim, Verdict.Close, Standing(claim, nearby) + where);
        return judgement with
        {
            Truth = truth,
            Nearby = nearby == truth ? null : nearby,
            Infeasibility = infeasibility,
            Notes = judgement.IsYes && new Forgiven(problem, tolerance).Miss(misses) is { } note ? [note] : [],
        };
    }

    private static string Standing(Claim claim, Solution optimum)
    {
        var stated = Closeness.StatedCosts(claim, optimum.Problem, claim.PrintedTotals);
        var error = stated.Select(total => total - optimum.Objective).FirstOrDefault(off => !off.IsZero);
        return error.IsZero
            ? "the total is within the tolerance of the optimum"
            : $"the total is {error.Abs().ToDecimalString(3)} off the optimum";
    }
}
