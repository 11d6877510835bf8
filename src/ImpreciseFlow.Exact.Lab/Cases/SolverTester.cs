using System.Diagnostics;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Lab.Cases;

/// <summary>
/// Puts problems to a solver for a hunt or a shrink: only what it claims to take, with time by its own pace.
/// </summary>
internal sealed class SolverTester : IDisposable
{
    private const int MostPrelude = 1024;

    private SolverTester(SolverUnderTest solver, Pace pace)
    {
        Solver = solver;
        Pace = pace;
    }

    public SolverUnderTest Solver { get; }

    public Pace Pace { get; }

    /// <exception cref="InputException">The solver cannot solve even a trivial problem.</exception>
    public static SolverTester Start(SolverUnderTest solver, CancellationToken cancellation)
    {
        try
        {
            var handshake = Handshake.With(solver, cancellation);
            var pace = new Pace(solver.Timeout);
            if (handshake.Elapsed is { } elapsed)
                pace.Record(0, elapsed);
            return new(handshake.Solver, pace);
        }
        catch
        {
            solver.Release();
            throw;
        }
    }

    /// <summary>The same solver, processes and pace, under other limits.</summary>
    public SolverTester Within(SolverLimits limits, bool checksDuals) =>
        new(Solver with { Limits = limits, ChecksDuals = checksDuals }, Pace);

    /// <summary>Ends the processes that were kept.</summary>
    public void Dispose() => Solver.Release();

    /// <summary>Tries a user's own problem.</summary>
    public TestResult Test(Problem problem, CancellationToken cancellation) =>
        ResultOf(Solver.RunOwn(problem, cancellation));

    /// <summary>Tries a problem of our making. A run that takes unusually long is cut short.</summary>
    public TestResult Test(SolverInput input, SolverFinding? madeFrom, CancellationToken cancellation)
    {
        var patience = Patience(input);
        var trial = Run(input, patience, null, cancellation);
        // A busy machine must not turn a slow run into a time-out, or hide what the run would have shown.
        if (trial.Failure == SolverFailure.Timeout && madeFrom is null && patience < Solver.Timeout)
        {
            var longer = TimeSpan.FromTicks(Math.Min(Solver.Timeout.Ticks, 4 * patience.Ticks));
            trial = Run(input, longer, null, cancellation);
        }
        return ResultOf(trial, madeFrom, cancellation);
    }

    /// <summary>Tries a finding again, in a fresh process and with the full time.</summary>
    public TestResult Confirm(SolverFinding found, CancellationToken cancellation)
    {
        var trial = found.Trial;
        var again = found.IsTimeout ? trial : Run(trial.Input, Solver.Timeout, trial.Prelude, cancellation);
        return again.Failure == SolverFailure.Timeout
            ? ConfirmHang(again, found, cancellation)
            : ResultOf(again, found, cancellation);
    }

    /// <summary>
    /// A resident solver may fail only after other problems, and then the fewest that bring it about are kept.
    /// Null if the failure shows on its problem alone, so that shrinking it means something.
    /// </summary>
    public TestResult? IfDueToEarlierProblems(SolverFinding found, CancellationToken cancellation)
    {
        var trial = found.Trial;
        if (trial.Prelude.Count > 0)
            return TestResult.Failed(found);
        if (trial.Output.Earlier is not { } history)
            return null;
        var wait = found.IsTimeout ? Patience(trial.Input) : Solver.Timeout;
        if (Solver.Run(trial.Input, wait, [], cancellation).IsFailure)
            return null;
        for (int count = 1; count / 4 < history.Count && count <= MostPrelude; count *= 4)
        {
            var again = Solver.Run(trial.Input, wait, history.Last(count), cancellation);
            if (again.Failure == SolverFailure.Timeout)
                return Confirm(new(again, Solver.Name), cancellation);
            if (again.IsFailure)
                return ResultOf(again);
        }
        // A slow moment explains a time-out. Nothing excuses a wrong answer.
        return found.IsTimeout
            ? Confirm(found, cancellation)
            : TestResult.Unrepeated(found with { SeenAfter = history.Count });
    }

    public SolverTrial Run(
        SolverInput input,
        TimeSpan timeout,
        IReadOnlyList<byte[]>? prelude,
        CancellationToken cancellation
    )
    {
        var trial = Solver.Run(input, timeout, prelude, cancellation);
        if (trial is { Output.Elapsed: { } elapsed, Failure: not SolverFailure.Unsupported })
            Pace.Record(Pace.LevelOf(input.Seen.Network), elapsed);
        return trial;
    }

    private TimeSpan Patience(SolverInput input) => Pace.Patience(Pace.LevelOf(input.Seen.Network));

    /// <summary>A solver that proves merely slow is sent no more of that size.</summary>
    private TestResult ConfirmHang(SolverTrial timedOut, SolverFinding found, CancellationToken cancellation)
    {
        var patience = Patience(timedOut.Input);
        long start = Stopwatch.GetTimestamp();
        var settled = new HangTest(this, cancellation).Settle(timedOut);
        if (settled is { Failure: not SolverFailure.None })
            return ResultOf(settled, found, cancellation);
        var took = Stopwatch.GetElapsedTime(start);
        if (settled is null || took > Solver.Timeout / 2)
            Pace.StayBelow(Pace.LevelOf(timedOut.Input.Seen.Network));
        return settled is not null && took < patience ? TestResult.Passed : new(Outcome.Slow);
    }

    /// <summary>
    /// An answer that is right for the file's decimals is no failure, unless that was so of the user's own problem too.
    /// </summary>
    private TestResult ResultOf(SolverTrial trial, SolverFinding? madeFrom, CancellationToken cancellation)
    {
        bool mayReadExactly = trial.IsFailure && !trial.FailsAsWritten(cancellation);
        if (mayReadExactly && (madeFrom is null || madeFrom.Trial.FailsAsWritten(cancellation)))
            return TestResult.Passed;
        return ResultOf(trial);
    }

    private TestResult ResultOf(SolverTrial trial) =>
        trial.Failure switch
        {
            SolverFailure.None => TestResult.Passed,
            SolverFailure.Unsupported => new(Outcome.Declined, Reason: trial.Reason),
            SolverFailure.Undecided => new(Outcome.Undecided, Reason: trial.Reason),
            _ => TestResult.Failed(new(trial, Solver.Name)),
        };
}
