using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Lab.Solvers.Running;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Verification.Duals;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>Judges what a solver printed. It is always strict: a yes on an assumption is no verdict.</summary>
/// <param name="ChecksTotal">Whether a wrong total beside a flow is a failure, or only noted.</param>
/// <param name="Tolerance">How near to right a flow must be, if not exactly.</param>
internal sealed record Referee(bool ChecksTotal, Rational? Tolerance)
{
    /// <summary>Dual values that are right to so many digits are as good as sums of doubles get.</summary>
    private const int DigitsOfDoubles = 13;

    /// <summary>Whether an optimum must come with dual values that prove it.</summary>
    public bool ChecksDuals { get; init; }

    /// <summary>Whether the solver is known to list parallel arcs in another order than the problem's.</summary>
    public bool IsUnordered { get; init; }

    public SolverTrial Judge(SolverInput input, SolverOutput output, TimeSpan timeout, CancellationToken cancellation)
    {
        var ruling = output switch
        {
            { Answer: { } answer } => JudgeAnswer(input, answer, cancellation),
            { Complaint: { } how } => new(SolverFailure.Crash, how),
            _ => new(SolverFailure.Timeout, $"it did not end within {timeout.TotalSeconds} s"),
        };
        return new(input, input.Truth(cancellation), ruling.Failure, ruling.Reason)
        {
            Output = output,
            Judgement = ruling.Judgement,
            Tolerance = Tolerance,
        };
    }

    private static Ruling WrongStatus(Judgement judgement, Solution truth)
    {
        string reason = $"it says {judgement.Claim.Status.Name()}, but the true status is {truth.Status.Name()}";
        return new(SolverFailure.WrongStatus, reason, judgement);
    }

    /// <summary>Many libraries say that no full assignment exists by returning a partial one.</summary>
    private static bool IsPartialAssignment(Judgement judgement)
    {
        var claim = judgement.Claim;
        var network = judgement.Problem.Network;
        if (!network.Question.IsAssignment || claim.Flows is null)
            return false;
        var pairs = claim.Flows.Take(network.OwnArcs).Index().Where(cell => !cell.Item.IsZero).ToList();
        var lines = pairs.SelectMany(cell => new[] { network.Tails[cell.Index], network.Heads[cell.Index] });
        return claim.ForbiddenCells.Count == 0 && lines.Distinct().Count() == 2 * pairs.Count;
    }

    private static string? WrongTotal(Claim printed, Problem problem, string answer)
    {
        if (printed.Flows is not { } flows)
            return null;
        if (!printed.StatesTotal)
            return SolverAnswers.OverflowedTotal(answer) is { } total ? $"it printed the total {total}" : null;
        var column = problem.FlowColumn(flows);
        if (printed.PrintedAmounts.FirstOrDefault(amount => !amount.FitsAmount(column)) is { } wrongAmount)
        {
            return $"it printed the amount {wrongAmount.Value}, "
                + $"but its flow ships {NumberText.Readable(MaximumFlow.Amount(column))}";
        }
        if (printed.PrintedTotals.FirstOrDefault(total => !total.Fits(problem, column)) is not { } wrong)
            return null;
        string Stated(Polynomial value) => problem.Network.AsStated(value).ToDecimalString(19);
        return $"it printed the total {Stated(wrong.Value)}, but its flow costs {Stated(problem.Objective(column))}";
    }

    private Ruling JudgeAnswer(SolverInput input, string answer, CancellationToken cancellation)
    {
        if (SolverAnswers.Declines(answer))
            return new(SolverFailure.Unsupported, "it declines this problem");
        if (string.IsNullOrWhiteSpace(answer) && input.Protocol.Form == SentForm.Dimacs)
        {
            // A solver that lists only the arcs in use has nothing to say of the empty flow.
            var ofEmptyFlow = JudgeAnswer(input, "s optimal", cancellation);
            if (ofEmptyFlow.Failure == SolverFailure.None)
                return ofEmptyFlow;
        }
        StatedAnswer stated;
        Claim printed;
        try
        {
            stated = SolverAnswers.Read(answer, input);
            printed = Choose(ChecksDuals ? DualBinder.Rest(stated) : stated, input, cancellation);
        }
        catch (InputException error)
        {
            return new(error.IsAmbiguity ? SolverFailure.Undecided : SolverFailure.Crash, error.Message.TrimEnd('.'));
        }
        var ruling = JudgeClaim(printed, answer, input.Truth(cancellation), cancellation);
        bool needsDuals = ChecksDuals && ruling.Failure == SolverFailure.None && printed.Status == Status.Optimal;
        return needsDuals ? JudgeDuals(stated, ruling, cancellation) : ruling;
    }

    /// <summary>For an optimum that is right.</summary>
    private Ruling JudgeDuals(StatedAnswer stated, Ruling ofFlow, CancellationToken cancellation)
    {
        var judgement = ofFlow.Judgement!;
        var (claim, misfit) = Fit.Reading(() => DualBinder.Bind(stated, judgement.Problem.Network));
        if (claim is null)
            return WithoutDuals(stated, misfit?.Message.TrimEnd('.'), judgement);
        judgement = DualJudge.Added(judgement, claim, Tolerance, cancellation);
        var duals = judgement.Duals!;
        if (duals.Verdict != Verdict.Refuted)
            return ofFlow with { Judgement = judgement };
        if (duals.RightDigits < DigitsOfDoubles)
            return new(SolverFailure.WrongDuals, $"its dual values {duals.Reason}", judgement);
        string remedy = $"Give a {(Tolerance is null ? "" : "larger ")}{Setting.Tolerance}";
        return new(SolverFailure.Undecided, $"its dual values are only as right as doubles are. {remedy}", judgement);
    }

    /// <summary>
    /// A list of nodes or rows may leave out idle ones. But a matrix has its sides, so u and v that do not fit are
    /// wrong.
    /// </summary>
    private static Ruling WithoutDuals(StatedAnswer stated, string? misfit, Judgement judgement)
    {
        if (stated.Duals is not StatedDuals.OfLines)
            return new(SolverFailure.Undecided, misfit ?? "it printed no dual values", judgement);
        return judgement.Problem.Network.Supplies.IsZero
            ? new(SolverFailure.Unsupported, "it has no dual values where there is no mass at all")
            : new(SolverFailure.WrongDuals, $"its dual values are broken: {misfit}", judgement);
    }

    private Ruling JudgeClaim(Claim printed, string answer, Solution truth, CancellationToken cancellation)
    {
        if (printed is { IsTotalOnly: true, Status: Status.Optimal })
            return JudgeTotal(printed, truth, cancellation);
        var judgement = JudgeFlow(printed, truth, cancellation);
        if (!judgement.IsYes)
            return Blame(judgement, truth);
        string? wrongTotal = WrongTotal(printed, judgement.Problem, answer);
        bool isForgiven = wrongTotal is not null && HasTotalWithinTolerance(printed, truth, cancellation);
        return JudgeBesideFlow(printed, judgement, isForgiven ? null : wrongTotal);
    }

    private bool HasTotalWithinTolerance(Claim printed, Solution truth, CancellationToken cancellation)
    {
        var totalled = printed.Bare() with
        {
            PrintedTotals = printed.PrintedTotals,
            PrintedAmounts = printed.PrintedAmounts,
        };
        return Tolerance is { } tolerance
            && totalled is { Status: Status.Optimal, StatesTotal: true }
            && Verifier.VerifyWithin(truth.Problem, totalled, tolerance, cancellation).IsYes;
    }

    private Claim Choose(StatedAnswer stated, SolverInput input, CancellationToken cancellation)
    {
        stated.Entries?.IsUnordered = IsUnordered;
        stated = stated with { Claim = SolverAnswers.AllowingForRounding(stated.Claim, input.Seen) };
        var chosen = new AnswerCheck(input.Seen, input.Protocol.Hints).ChooseReading(stated, cancellation);
        return SolverAnswers.AllowingForRounding(chosen, input.Seen);
    }

    private Judgement JudgeFlow(Claim printed, Solution truth, CancellationToken cancellation)
    {
        var bare = printed.Bare() with { Assumed = printed.Assumed, SignificantDigits = printed.SignificantDigits };
        var judgement =
            bare.ForbiddenCells.Count == 0
                ? Verifier.VerifyAgainst(truth, bare, cancellation)
                : Verifier.Verify(truth.Problem, bare, cancellation);
        if (!judgement.IsYes && Tolerance is { } tolerance)
            return Verifier.VerifyWithin(truth.Problem, bare, tolerance, cancellation);
        return judgement;
    }

    /// <summary>With no flow to judge, a total that is right to its own digits, or the tolerance, must do.</summary>
    private Ruling JudgeTotal(Claim printed, Solution truth, CancellationToken cancellation)
    {
        var judgement = Tolerance is { } tolerance
            ? Verifier.VerifyWithin(truth.Problem, printed, tolerance, cancellation)
            : Verifier.VerifyTotal(truth.Problem, printed, cancellation);
        if (judgement.IsYes)
            return new(SolverFailure.None, "its total is the optimum's", judgement);
        return truth.Status == Status.Optimal
            ? new(SolverFailure.WrongTotal, judgement.Reason, judgement)
            : WrongStatus(judgement, truth);
    }

    private static Ruling Blame(Judgement judgement, Solution truth)
    {
        if (truth.Status == Status.Infeasible && IsPartialAssignment(judgement))
        {
            string reason =
                "no full assignment exists, and it returned a partial one. "
                + $"Have it print 'infeasible' then, or give {Setting.Without.Is("infeasible")}";
            return new(SolverFailure.Undecided, reason, judgement);
        }
        if (PrintedDigits.IsNearMiss(judgement))
        {
            return new(
                SolverFailure.Undecided,
                $"it prints too few digits to be judged. Give a {Setting.Tolerance}",
                judgement
            );
        }
        if (judgement.Claim.Status != truth.Status)
            return WrongStatus(judgement, truth);
        switch (judgement.Verdict)
        {
            case Verdict.Suboptimal:
                string gap = judgement.Gap!.Value.ToDecimalString(3);
                bool maximizes = truth.Problem.Network.Question.Maximizes;
                string loss = maximizes ? $"gains {gap} less" : $"costs {gap} more";
                return new(SolverFailure.Suboptimal, $"its flow {loss} than the optimum", judgement);
            case Verdict.Violated:
                var worst = judgement.Violations.MaxBy(violation => violation.Amount.Abs())!;
                return new(SolverFailure.Violated, worst.Describe(judgement.Problem.Network), judgement);
            default:
                return new(SolverFailure.WrongStatus, judgement.Reason, judgement);
        }
    }

    /// <summary>For a flow or a status that is right.</summary>
    private Ruling JudgeBesideFlow(Claim printed, Judgement judgement, string? wrongTotal)
    {
        // Some optimal flow prints just so, and more cannot be asked of a solver that cuts its digits.
        if (judgement.Claim.IsUnrounded)
            return new(SolverFailure.None, "it is right as far as it prints", judgement);
        if (wrongTotal is not null && ChecksTotal)
            return new(SolverFailure.WrongTotal, wrongTotal, judgement);
        if (wrongTotal is not null)
            judgement = judgement with { Notes = [$"{wrongTotal}; {Setting.CheckTotal} makes that a failure"] };
        if (judgement.Assumed is [var assumption, ..])
        {
            string reason = $"its answer is right only on an assumption. {assumption.TrimEnd('.')}";
            return new(SolverFailure.Undecided, reason, judgement);
        }
        if (ChecksTotal && printed is { Status: Status.Optimal, StatesTotal: false })
            return new(SolverFailure.Undecided, "it printed no total to check", judgement);
        return new(SolverFailure.None, judgement.Reason, judgement);
    }

    private sealed record Ruling(SolverFailure Failure, string Reason, Judgement? Judgement = null);
}
