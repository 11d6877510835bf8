using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>
/// A model's integer variables, and an assignment's cells. Where all supplies and bounds are integers, some optimal
/// flow is integral, so asking for integers changes neither the status nor the optimum. An answer must then only be
/// integral itself.
/// </summary>
internal static class Integrality
{
    /// <exception cref="InputException">The model has integer variables, and its optimum may be fractional.</exception>
    public static void RequireHarmless(ModelMap map)
    {
        var network = map.Network;
        int integer = Array.IndexOf(map.Model.IsInteger, true);
        if (integer < 0)
            return;
        static IEnumerable<int> Fractions(Column column) =>
            column.IsIntegral ? [] : column.NonZeroIndexes().Where(index => !column[index].IsInteger);
        var nodes = Fractions(network.Supplies).Where(node => node < map.Root).Select(node => map.Variables + node);
        var fractional = nodes.Concat(Fractions(network.Lowers)).Concat(Fractions(network.Capacities));
        if (fractional.Take(1).ToList() is [var quantity])
        {
            throw new InputException(
                $"variable {map.Model.Variables[integer]} must be an integer, but {map.DescribeQuantity(quantity)} "
                    + "has a fractional bound, so the network's optimum need not be the model's. "
                    + "Round that bound, or relax the model."
            );
        }
    }

    /// <summary>The amounts of an answer that must be integers, with their indexes. Zeros are left out.</summary>
    public static IEnumerable<(int Index, Rational Value)> Integers(Network network, IReadOnlyList<Rational> flows)
    {
        bool[]? isInteger = network.Question.Model?.Model.IsInteger;
        if (!network.Question.IsAssignment && isInteger?.Contains(true) != true)
            return [];
        var values = Violations.OwnAmounts(network, Column.Of(flows));
        return values
            .NonZeroIndexes()
            .Where(index => isInteger?[index] ?? true)
            .Select(index => (index, values[index]));
    }

    /// <summary>The judgement, unless what must be an integer is further from one than any tolerance.</summary>
    public static Judgement Applied(Judgement judgement, Rational? tolerance)
    {
        var claim = judgement.Claim;
        var problem = judgement.Problem;
        if (claim.Status == Status.Infeasible || judgement.Verdict == Verdict.Violated)
            return judgement;
        if (claim.Flows is not { } flows || flows.Count != problem.Network.ArcCount)
            return judgement;
        List<Violation> broken = [];
        Rational worst = 0;
        foreach (var (index, value) in Integers(problem.Network, flows).Where(amount => !amount.Value.IsInteger))
        {
            var miss = (value - value.Round()).Abs();
            worst = Rational.Max(worst, miss);
            // A quarter is no rounding error, whatever the tolerance.
            if (miss > Rational.Min((tolerance ?? 0) * Rational.Max(1, value.Abs()), new(1, 4)))
                broken.Add(new(Constraint.Integrality, index, miss));
        }
        if (worst.IsZero)
            return judgement;
        var infeasibility = Rational.Max(worst, judgement.Infeasibility ?? 0);
        if (broken.Count == 0)
            return NearlyIntegral(judgement) with { Infeasibility = infeasibility };

        string count = Words.Count(broken.Count, problem.Network.Question.Model is null ? "cell" : "integer variable");
        string hint = tolerance is null ? Violations.HintAtRounding(problem, Column.Of(flows), broken) : "";
        string reason = $"the {problem.Network.AnswerName} has {count} at a fraction{hint}";
        return new(problem, claim, Verdict.Violated, reason)
        {
            Violations = broken,
            Infeasibility = tolerance is null ? null : infeasibility,
        };
    }

    /// <summary>The flow is feasible only where no integers are asked for, so that is its nearby problem.</summary>
    private static Judgement NearlyIntegral(Judgement judgement)
    {
        if (judgement.Verdict == Verdict.Verified)
        {
            string reason = $"the {judgement.Problem.Network.AnswerName} is optimal, and its integers nearly so";
            judgement = new(judgement.Problem, judgement.Claim, Verdict.Close, reason)
            {
                Truth = judgement.Truth,
                Gap = 0,
            };
        }
        if (judgement.Claim.Status != Status.Optimal || (judgement.Nearby ?? judgement.Truth) is not { } nearby)
            return judgement;
        var network = nearby.Problem.Network;
        var relaxed = nearby.Problem.On(network.With(network.Question.Relaxed()));
        return judgement with { Nearby = Solution.Certify(relaxed, nearby.Certificate) };
    }
}
