using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>
/// Judges any solver's answer. A claim is verified only when a certificate for it has passed the checker.
/// </summary>
public static class Verifier
{
    /// <summary>The verdict on a claim.</summary>
    /// <exception cref="InputException">A claim of optimality does not have one flow for each arc.</exception>
    public static Judgement Verify(Problem problem, Claim claim, CancellationToken cancellation = default) =>
        Judge(problem, claim, tolerance: null, cancellation);

    /// <summary>
    /// The same for a flow in floating point, which may be <see cref="Verdict.Close"/>: if it misses no bound or
    /// balance by more than the tolerance times the optimum's largest amount, and the nearby optimum by no more than
    /// the tolerance times the optimum's Σ|cost × flow|. The claim has no say in either scale. A total
    /// alone may miss the optimum by as much.
    /// </summary>
    /// <exception cref="InputException">
    /// The tolerance is negative, or the costs have powers of π and the order is lex.
    /// </exception>
    public static Judgement VerifyWithin(
        Problem problem,
        Claim claim,
        Rational tolerance,
        CancellationToken cancellation = default
    )
    {
        Interval.NotNegative(tolerance, "tolerance");
        return Judge(problem, claim, tolerance, cancellation);
    }

    /// <summary>
    /// The verdict on a claim's status and total alone: whether that is the optimum's cost. Its flows play no part.
    /// </summary>
    /// <exception cref="InputException">A claim of optimality states no total.</exception>
    public static Judgement VerifyTotal(Problem problem, Claim claim, CancellationToken cancellation = default) =>
        claim.Status == Status.Optimal
            ? JudgeTotal(problem, claim, tolerance: null, cancellation)
            : Verify(problem, claim, cancellation);

    /// <summary>
    /// The same where the problem is solved already.
    /// Its certificate is tried first, since it proves every right answer.
    /// </summary>
    internal static Judgement VerifyAgainst(Solution truth, Claim claim, CancellationToken cancellation)
    {
        if (claim is { Status: Status.Optimal, Flows: { } flows, Potentials: null } && truth.Status == Status.Optimal)
        {
            var certificate = new Certificate.Optimality(truth.Problem.FlowColumn(flows), truth.PotentialColumn);
            if (Solution.Check(truth.Problem, certificate, out _) is { } proved)
                return WithCaveats(Integrality.Applied(StatedTotals.Judge(claim, proved), tolerance: null));
        }
        return claim is { Status: Status.Infeasible, Cut: null }
            ? WithCaveats(ExactJudge.JudgeStatus(truth.Problem, claim, null, truth, cancellation))
            : Verify(truth.Problem, claim, cancellation);
    }

    /// <summary>The verdict, if it rests on this too. A yes on an assumption is not worded as a plain one.</summary>
    internal static Judgement Assuming(Judgement judgement, string? clause)
    {
        if (clause is not null)
            judgement = judgement with { Claim = judgement.Claim.Assuming(clause) };
        if (!judgement.IsYes || judgement.Assumed.Count == 0)
            return judgement;
        string standing = judgement.Verdict == Verdict.Close ? "within the tolerance" : "right";
        return judgement with { Reason = $"the answer is {standing} if the files mean what was assumed" };
    }

    private static Judgement Judge(Problem problem, Claim claim, Rational? tolerance, CancellationToken cancellation)
    {
        if (claim is { IsTotalOnly: true, Status: Status.Optimal })
            return JudgeTotal(problem, claim, tolerance, cancellation);
        Judgement Once(Problem asked, Claim stated)
        {
            if (tolerance is not { } share)
                return Integrality.Applied(ExactJudge.Judge(asked, stated, cancellation), tolerance);
            // Only the answer's word makes the order real here, and lex has no sizes to compare with.
            bool needsRealOrder = claim.Order == Order.Real && asked.StatedOrder is null;
            var measured = needsRealOrder && !Closeness.CanMeasure(asked) ? asked.With(Order.Real) : asked;
            return Integrality.Applied(Closeness.Judge(measured, stated, share, cancellation), tolerance);
        }
        var judgement = Once(problem, claim);
        if (!judgement.IsYes && PrintedDigits.Unrounded(problem, claim, cancellation) is { } unrounded)
            judgement = Once(problem, unrounded);
        judgement = PrintedDigits.WithHint(judgement);
        if (judgement.Verdict != Verdict.Violated && claim.ChoosesTermsOf(problem))
        {
            var bare = judgement.Claim.Bare();
            bool holdsInItsOwn =
                judgement.Verdict == Verdict.Refuted ? Once(judgement.Problem, bare).IsYes : judgement.IsYes;
            if (holdsInItsOwn != Once(problem, bare).IsYes)
                judgement = judgement with { Claim = judgement.Claim.Assuming(ChosenTerms(judgement.Problem)) };
        }
        return WithCaveats(judgement);
    }

    private static Judgement JudgeTotal(
        Problem problem,
        Claim claim,
        Rational? tolerance,
        CancellationToken cancellation
    )
    {
        if (!claim.StatesTotal)
        {
            throw new InputException(
                $"the answer states no total. Give it a line 's COST', or leave out {Setting.TotalOnly}."
            );
        }
        var total = claim with
        {
            Flows = null,
            Potentials = null,
            Assumed = claim.IsTotalOnly ? claim.Assumed : [],
            ForbiddenCells = [],
        };
        var truth = Solver.Solve(total.Settle(problem), cancellation);
        var alone = total.ChoosesTermsOf(problem) ? total.Assuming(ChosenTerms(truth.Problem)) : total;
        alone = alone.NotChecking("any flow, since only the total was asked about");
        string noOptimum = $"the problem has no optimum: it is {truth.Status.Name()}";
        var exact =
            truth.Status == Status.Optimal
                ? StatedTotals.JudgeAlone(alone, truth)
                : new(truth.Problem, total, Verdict.Refuted, noOptimum) { Truth = truth };
        bool isExactlyRight = exact.IsYes && exact.Claim.Assumed.Count == alone.Assumed.Count;
        if (isExactlyRight || tolerance is not { } share)
            return WithCaveats(exact);
        return WithCaveats(NearTotal.Judge(alone, truth, share, cancellation) ?? exact);
    }

    private static string ChosenTerms(Problem judged) =>
        $"the question is asked in {judged.Terms}, which only the answer names. "
        + $"Give {Setting.Order} and {Setting.Weights} to settle it";

    /// <summary>Names what no check covered.</summary>
    private static Judgement WithCaveats(Judgement judgement)
    {
        var claim = judgement.Claim;
        (bool IsStated, string What)[] outOfPlace =
        [
            (claim.Status == Status.Infeasible && claim.Flows is not null, "the flows"),
            (claim.Status != Status.Optimal && claim.StatesTotal, "the total"),
            (claim.Status != Status.Optimal && claim.Potentials is not null, "the potentials"),
            (claim.Status != Status.Infeasible && claim.Cut is not null, "the cut"),
            (claim.Status != Status.Unbounded && claim.Cycle is not null, "the cycle"),
        ];
        return Assuming(judgement, judgement.IsYes ? null : claim.AssumedIfWrong) with
        {
            Unchecked =
            [
                .. claim.Unchecked,
                .. judgement.Unchecked,
                .. outOfPlace.Where(part => part.IsStated).Select(part => part.What),
            ],
        };
    }
}
