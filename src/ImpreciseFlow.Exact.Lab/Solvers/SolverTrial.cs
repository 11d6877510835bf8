using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Solvers.Running;
using ImpreciseFlow.Exact.Numbers;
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

    /// <summary>
    /// Neither right nor wrong: its answer can be read both ways, or it was sent what it does not claim to read.
    /// </summary>
    Undecided,

    /// <summary>No failure: it declined the problem.</summary>
    Unsupported,

    /// <summary>Its total is wrong: its only answer or, if totals are checked, one beside a right flow.</summary>
    WrongTotal,

    /// <summary>If dual values are checked: its flow is right, and they do not prove the optimum.</summary>
    WrongDuals,
}

/// <summary>One run of a solver, judged against the exact values of the doubles that it was given.</summary>
public sealed class SolverTrial
{
    internal SolverTrial(SolverInput input, Solution truth, SolverFailure failure, string reason)
    {
        Input = input;
        Truth = truth;
        Failure = failure;
        Reason = reason;
    }

    /// <summary>The exact solution of the problem as the solver saw it.</summary>
    public Solution Truth { get; }

    /// <summary>What went wrong.</summary>
    public SolverFailure Failure { get; }

    /// <summary>The same in a sentence.</summary>
    public string Reason { get; }

    /// <summary>The verdict on its flow and status, if it gave an answer.</summary>
    public Judgement? Judgement { get; internal init; }

    /// <summary>What it printed, if that could be read.</summary>
    public string? Answer => Judgement is null ? null : Output.Answer;

    /// <summary>The signal that ended it, such as SIGSEGV, if one did.</summary>
    public string? Signal => Output.Signal;

    /// <summary>The last lines of its standard error.</summary>
    public IReadOnlyList<string> Errors => Output.Errors;

    /// <summary>Whether the solver is shown to be wrong. If not, it is right, declined, or cannot be judged.</summary>
    public bool IsFailure =>
        Failure is not (SolverFailure.None or SolverFailure.Undecided or SolverFailure.Unsupported);

    internal SolverInput Input { get; }

    /// <summary>The problems that the same process must have had first, if the failure needs some.</summary>
    internal IReadOnlyList<byte[]> Prelude { get; init; } = [];

    /// <summary>The tolerance that it was judged with.</summary>
    internal Rational? Tolerance { get; init; }

    internal SolverOutput Output { get; init; } = SolverOutput.TimedOut;

    internal SolverTrial Because(string reason) =>
        new(Input, Truth, Failure, reason)
        {
            Output = Output,
            Judgement = Judgement,
            Tolerance = Tolerance,
            Prelude = Prelude,
        };

    internal SolverTrial After(IReadOnlyList<byte[]> prelude) =>
        new(Input, Truth, Failure, Reason)
        {
            Output = Output,
            Judgement = Judgement,
            Tolerance = Tolerance,
            Prelude = prelude,
        };

    /// <summary>Whether the answer is also wrong for the decimals as written, which it may read exactly.</summary>
    internal bool FailsAsWritten(CancellationToken cancellation) =>
        Judgement is null
        || Input.Written == Input.Seen
        || Failure is SolverFailure.WrongTotal or SolverFailure.WrongDuals
        || !Verifier.VerifyWithin(Input.Written, Judgement.Claim, Tolerance ?? 0, cancellation).IsYes;
}
