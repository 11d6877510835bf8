using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>
/// Judges a flow with a tolerance. Doubles never balance exactly, so its cost is held against the optimum of the
/// <see cref="NearbyProblem"/>. The checker certifies the violations and that optimum, and the <see cref="Allowance"/>
/// says how large each error may be.
/// </summary>
internal sealed class Closeness
{
    private readonly Problem problem;
    private readonly Claim claim;
    private readonly Column flows;
    private readonly IReadOnlyList<Violation> violations;
    private readonly Rational missedInAll;
    private readonly Rational tolerance;
    private readonly Solution truth;
    private readonly Lazy<Allowance> allowance;
    private readonly CancellationToken cancellation;

    private Closeness(
        Claim claim,
        IReadOnlyList<Violation> violations,
        Solution truth,
        Rational tolerance,
        CancellationToken cancellation
    )
    {
        this.claim = claim;
        this.violations = violations;
        this.truth = truth;
        this.tolerance = tolerance;
        this.cancellation = cancellation;
        problem = truth.Problem;
        flows = problem.FlowColumn(claim.Flows!);
        missedInAll = Rational.Sum(violations.Select(violation => Violations.AsFlow(problem.Network, violation)));
        allowance = new(() => new(problem, Yardstick.Of(truth, cancellation), tolerance));
    }

    private string Subject => $"the {problem.Network.AnswerName}";

    public static bool CanMeasure(Problem problem) =>
        problem.Order == Order.Real || problem.CrispCosts.Degrees.Length <= 1;

    /// <exception cref="InputException">The costs have no sizes in this order.</exception>
    public static Judgement Judge(Problem problem, Claim claim, Rational tolerance, CancellationToken cancellation)
    {
        if (!CanMeasure(claim.Settle(problem)))
        {
            throw new InputException(
                "a tolerance measures costs by their values at π, which the lex order does not. "
                    + $"Give {Setting.Order.Is("real")}."
            );
        }

        var exact = ExactJudge.Judge(problem, claim, cancellation);
        if (claim.Status != Status.Optimal)
            return exact;
        if (exact.Verdict == Verdict.Verified)
            return exact with { Infeasibility = 0, Gap = 0 };
        bool failsInItsOwnTerms = exact.Verdict == Verdict.Refuted && claim.NamesOtherTermsThan(exact.Problem);
        if (failsInItsOwnTerms)
            return exact;

        bool keepsBounds = exact.Violations.All(violation => violation.Constraint == Constraint.Balance);
        var start = keepsBounds ? exact.Problem.FlowColumn(claim.Flows!) : null;
        var truth = exact.Truth ?? Solver.Solve(exact.Problem, start, cancellation);
        var closeness = new Closeness(claim, exact.Violations, truth, tolerance, cancellation);
        var infeasibility = Violations.Worst(exact.Violations);
        return closeness.Judge(infeasibility) with { Infeasibility = infeasibility };
    }

    public static string Where(Rational infeasibility) =>
        infeasibility.IsZero ? "" : $" for supplies and bounds within {NumberText.Rounded(infeasibility, 2)} of yours";

    private Judgement Judge(Rational infeasibility)
    {
        if (JudgeMisses(infeasibility) is { } violated)
            return violated;
        var nearby =
            violations.Count == 0 ? truth : Solver.Solve(NearbyProblem.Of(problem, flows), flows, cancellation);
        return JudgeCost(nearby, Where(infeasibility)) with { Nearby = nearby, Truth = truth };
    }

    /// <summary>Null if they are within the tolerance.</summary>
    private Judgement? JudgeMisses(Rational worst)
    {
        if (missedInAll.IsZero || ArePlainlyAllowed(worst, missedInAll))
            return null;
        Violation[] past = [.. violations.Where(violation => !allowance.Value.Allows(violation))];
        if (past is [] && allowance.Value.AllowsMissesOf(missedInAll))
            return null;

        var sum = Rational.Sum(violations.Select(violation => violation.Amount.Abs()));
        string misses = past is []
            ? $"{violations.Count} constraints by {NumberText.Rounded(sum, 3)} in all"
            : $"a constraint by {NumberText.Rounded(Violations.Worst(past), 3)}";
        var leastPast = past.Select(violation => violation.Amount.Abs()).DefaultIfEmpty().Min();
        return new(problem, claim, Verdict.Violated, $"{Subject} misses {misses}, which is past the tolerance")
        {
            Violations = [.. violations.OrderByDescending(violation => violation.Amount.Abs())],
            AllowedMiss = Violations.Worst(violations.Where(violation => violation.Amount.Abs() < leastPast)),
            Notes = HintAtCirculation(worst),
        };
    }

    private string[] HintAtCirculation(Rational worst)
    {
        var largest = Violations.OwnAmounts(problem.Network, flows).GreatestMagnitude();
        var needed = allowance.Value.LargestAmount;
        if (largest <= 1000 * needed || worst > tolerance * largest)
            return [];
        return
        [
            $"{Subject} carries {NumberText.Rounded(largest, 3)} "
                + $"where the optimum needs {NumberText.Rounded(needed, 3)} at most, "
                + "and doubles that large lose the small amounts. Smaller capacities may help the solver",
        ];
    }

    /// <summary>
    /// Spares most right answers the solves that a yardstick takes. It moves the supplies by no more than this flow
    /// misses in all, twice over, so it ships at least the rest of the largest.
    /// </summary>
    private bool ArePlainlyAllowed(Rational worst, Rational sum)
    {
        if (problem.Network.Question.IsRestated)
            return false;
        var shipped = problem.Network.Supplies.Greatest() - 2 * sum;
        return shipped.Sign > 0 && worst <= tolerance * shipped && sum * sum <= tolerance * shipped * shipped;
    }

    private Judgement JudgeCost(Solution nearby, string where)
    {
        if (nearby.Status != Status.Optimal)
        {
            string feasible = where == "" ? "feasible" : "nearly feasible";
            string unbounded = $"{Subject} is {feasible}, but the problem is unbounded{where}";
            return new(problem, claim, Verdict.Refuted, unbounded) { Cycle = nearby.Cycle };
        }

        var gap = problem.Objective(flows) - nearby.Objective;
        if (Standing(gap, nearby) is not { } standing)
        {
            string excess = $"{Subject} {Excess(gap, nearby.Objective)} than the optimum{where}";
            var cycle = ExactJudge.ImprovingCycle(flows, nearby);
            return new(problem, claim, Verdict.Suboptimal, excess) { Gap = gap, Cycle = cycle };
        }

        // Totals and potentials in other terms say nothing of these.
        if (claim.NamesOtherTermsThan(problem))
        {
            return new(problem, claim, Verdict.Close, $"{Subject} {standing}{where}")
            {
                Gap = gap,
                Notes = NotesOnForgiven(nearby, gap),
                Unchecked = claim.StatesTotal || claim.Potentials is not null ? ["what it states in other terms"] : [],
            };
        }
        string? falsehood = WrongTotal(nearby)
            ?? WrongParts(claim, problem, flows, tolerance)
            ?? WrongAmount()
            ?? WrongPotentials();
        if (falsehood is not null)
            return new(problem, claim, Verdict.Refuted, $"{Subject} is close, but its {falsehood}");
        return new(problem, claim, Verdict.Close, $"{Subject} {standing}{where}")
        {
            Gap = gap,
            Notes = NotesOnForgiven(nearby, gap),
        };
    }

    private string[] NotesOnForgiven(Solution nearby, Polynomial gap)
    {
        var forgiven = new Forgiven(problem, tolerance);
        string? ofCost = forgiven.Detour(flows, nearby, gap, allowance) ?? forgiven.Total(flows, truth, missedInAll);
        return [.. new[] { forgiven.Miss(violations), ofCost }.OfType<string>()];
    }

    /// <summary>How a flow stands to the optimum, or null if that is past the tolerance.</summary>
    private string? Standing(Polynomial gap, Solution nearby)
    {
        var optimum = nearby.Objective;
        if (gap.IsZero)
            return "is exactly optimal";
        if (MayBeNoise(nearby) && allowance.Value.AllowsAsNoise(flows))
            return $"has noise that {Excess(gap, 0)} than the optimum";
        // The optimum's terms may be large and cancel. So the flow's own terms narrow the budget, and never widen it.
        if (gap.Exceeds(problem.Magnitude(flows) * tolerance) || !allowance.Value.AllowsCostOf(gap))
            return null;
        bool termsCancel = gap.Exceeds(optimum.Abs() * (2 * tolerance));
        return $"{Excess(gap, termsCancel ? 0 : optimum)} than the optimum";
    }

    /// <summary>
    /// Spares most flows the solves that a yardstick takes. Noise leaves 2ε at most on an arc with a cost, and no
    /// amount of the yardstick's is above all that is supplied and moved.
    /// </summary>
    private bool MayBeNoise(Solution nearby)
    {
        var most = 2 * tolerance * (1 + problem.Network.TotalSupply + nearby.FlowColumn.Abs().Sum());
        return flows.NonZeroIndexes().All(arc => problem.CrispCosts[arc].IsZero || flows[arc].Abs() <= most);
    }

    /// <summary>Such as "costs 4.9% more". A share says little where it is tiny or the optimum is zero.</summary>
    private string Excess(Polynomial gap, Polynomial optimum)
    {
        static Rational Value(Polynomial value) => Rational.Parse(value.ToDecimalString());
        var percent = optimum.IsZero ? 0 : 100 * Value(gap) / Value(optimum).Abs();
        string amount = percent * 1000 >= 1 ? $"{NumberText.Rounded(percent, 2)}%" : gap.ToDecimalString(3);
        return problem.Network.Question.Maximizes ? $"gains {amount} less" : $"costs {amount} more";
    }

    /// <summary>These printed totals, and the exact ones that the claim states, as crisp costs.</summary>
    public static List<Polynomial> StatedCosts(Claim claim, Problem problem, IEnumerable<PrintedTotal> printed)
    {
        List<Polynomial> stated = [.. printed.Select(total => total.Value)];
        if (claim.Objective is { } objective)
            stated.Add(objective);
        if (claim.Total is { } parts)
            stated.Add(parts.Kind == problem.Network.Kind ? problem.Weights.Apply(parts) : parts.Parts);
        return stated;
    }

    private string? WrongTotal(Solution nearby)
    {
        var printed = claim.PrintedTotals.Where(total => total.CanBeChecked(problem) && !total.Fits(problem, flows));
        var stated = StatedCosts(claim, problem, printed);
        var cost = problem.Objective(flows);
        // A total may leave out the noise that was forgiven.
        bool IsAllowed(Polynomial total) =>
            total == cost
            || allowance.Value.AllowsTotal(total, cost)
            || (allowance.Value.Budget.IsZero && allowance.Value.AllowsTotal(total, nearby.Objective));
        int wrong = stated.FindIndex(total => !IsAllowed(total));
        string Show(Polynomial total) => problem.Network.AsStated(total).ToDecimalString(17);
        return wrong < 0 ? null : $"total is {Show(cost)}, not {Show(stated[wrong])} as stated";
    }

    /// <summary>Weights that let totals tie would hide a wrong part.</summary>
    public static string? WrongParts(Claim claim, Problem problem, Column flows, Rational tolerance)
    {
        if (claim.Total is not { } stated || stated.Kind != problem.Network.Kind || problem.Weights.GiveTotalOrder)
            return null;
        var network = problem.Network;
        var total = problem.Total(flows);
        var allowed =
            tolerance
            * Rational.Sum(
                network.Parts.Degrees.Select(part => network.Parts.Coefficients(part).Abs().Dot(flows.Abs()))
            );
        return Rational.MaxAbs((stated.Parts - total.Parts).Coefficients) <= allowed
            ? null
            : $"total is {network.AsStated(total)}, not {network.AsStated(stated)} as stated";
    }

    private string? WrongAmount()
    {
        var wrong = claim.PrintedAmounts.FirstOrDefault(printed =>
            !printed.FitsAmount(flows) && !allowance.Value.AllowsAmount(printed, MaximumFlow.Amount(flows))
        );
        if (wrong is null)
            return null;
        Polynomial amount = MaximumFlow.Amount(flows);
        return $"amount is {amount.ToDecimalString(17)}, not {wrong.Value.ToDecimalString(17)} as stated";
    }

    private string? WrongPotentials()
    {
        if (claim.Potentials is not { } potentials)
            return null;
        string? flaw = NearSlackness.Flaw(problem, flows, PolynomialColumn.Of(potentials), tolerance, allowance.Value);
        return flaw is null ? null : $"potentials do not prove it: {flaw}";
    }
}
