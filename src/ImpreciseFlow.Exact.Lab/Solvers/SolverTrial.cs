using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>How a solver went wrong.</summary>
public enum SolverFailure
{
    /// <summary>It did not.</summary>
    None,

    /// <summary>Its flow is feasible, and another is cheaper.</summary>
    Suboptimal,

    /// <summary>Its flow is not feasible.</summary>
    Violated,

    /// <summary>It mistook optimal, infeasible and unbounded for one another.</summary>
    WrongStatus,

    /// <summary>It did not end in time.</summary>
    Timeout,

    /// <summary>It ended without an answer that can be read.</summary>
    Crash,
}

/// <summary>One run of a solver, judged against the exact values of the doubles that it was given.</summary>
public sealed class SolverTrial
{
    internal SolverTrial(Handout handout, Solution truth, SolverFailure failure, string reason) =>
        (Handout, Truth, Failure, Reason) = (handout, truth, failure, reason);

    /// <summary>The exact solution of the problem as the solver saw it.</summary>
    public Solution Truth { get; }

    /// <summary>What went wrong.</summary>
    public SolverFailure Failure { get; }

    /// <summary>The same in a sentence.</summary>
    public string Reason { get; }

    /// <summary>The verdict on its flow and status, if it gave an answer. The cost that it printed is only noted.</summary>
    public Judgement? Judgement { get; private init; }

    /// <summary>The DIMACS solution that it printed, if that could be read.</summary>
    public string? Answer { get; private init; }

    internal Handout Handout { get; }

    /// <summary>Whether the answer is also wrong for the decimals as written. If not, the solver may simply read them exactly.</summary>
    internal bool FailsAsWritten(CancellationToken cancellation) =>
        Judgement is null || Verifier.Verify(Handout.Written, Judgement.Claim, cancellation).Verdict != Verdict.Verified;

    internal static SolverTrial Judge(Handout handout, string answer, CancellationToken cancellation)
    {
        var truth = Solver.Solve(handout.Seen, cancellation);
        Claim printed;
        try
        {
            printed = Read(answer, handout.Seen);
        }
        catch (InputException error)
        {
            return new(handout, truth, SolverFailure.Crash, error.Message.TrimEnd('.'));
        }
        var judgement = Verifier.Verify(handout.Seen, new() { Status = printed.Status, Flows = printed.Flows }, cancellation);
        if (printed is { PrintedCost: { } cost, Flows: { } flows } && cost - handout.Seen.Objective(flows) is { IsZero: false } slip)
            judgement = judgement with { Notes = [$"the cost that the solver printed is off by {slip.ToDecimalString(3)} from its own flow's"] };
        var (failure, reason) = judgement.Verdict switch
        {
            _ when printed.Status != truth.Status => (
                SolverFailure.WrongStatus,
                $"it says {printed.Status.Name()}, but the true status is {truth.Status.Name()}"
            ),
            Verdict.Verified => (SolverFailure.None, judgement.Reason),
            Verdict.Suboptimal => (SolverFailure.Suboptimal, $"its flow costs {judgement.Gap!.Value.ToDecimalString(3)} more than the optimum"),
            _ => (SolverFailure.Violated, judgement.Violations[0].Describe(handout.Seen.Network)),
        };
        return new(handout, truth, failure, reason) { Judgement = judgement, Answer = answer };
    }

    private static Claim Read(string answer, Problem problem)
    {
        var source = string.IsNullOrWhiteSpace(answer) ? null : SourceText.Of("its output", answer, new());
        return source is not null && DimacsSolutionReader.Recognises(source)
            ? new DimacsSolutionReader(source, problem, forgiveCost: true).Read()
            : throw new InputException("it printed no 's' or 'f' line");
    }
}
