using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Cases;

/// <summary>Sends stored cases to a solver, each just as it was first sent.</summary>
internal sealed class Replayer(SolverUnderTest solver) : IDisposable
{
    /// <summary>What its answers mean, for each way in which it has been spoken to.</summary>
    private readonly Dictionary<Protocol, AnswerHints> meanings = [];

    public void Dispose() => solver.Release();

    public ReplayResult Replay(string folder, CancellationToken cancellation)
    {
        var found = CaseFolder.Replay(folder, cancellation).Case;
        var repeating = solver.Repeating(found.Trial);
        if (repeating.Protocol.Unpose(found.Problem) is null)
            return new(folder, Outcome.Declined, $"it is no problem of the shape {repeating.Shape.Name()}");
        var trial = Settled(repeating, cancellation).RunOwn(found.Problem, cancellation);
        return trial.Failure switch
        {
            SolverFailure.None => new(folder, Outcome.Passed, ""),
            SolverFailure.Unsupported => new(folder, Outcome.Declined, ""),
            SolverFailure.Undecided => new(folder, Outcome.Undecided, trial.Reason),
            _ => new(folder, Outcome.Failed, $"{trial.Failure.Name()}: {trial.Reason}"),
        };
    }

    private SolverUnderTest Settled(SolverUnderTest repeating, CancellationToken cancellation)
    {
        var key = repeating.Protocol with { Hints = repeating.LikelyHints ?? new() };
        if (!meanings.TryGetValue(key, out var hints))
        {
            var asGiven = repeating with { ChecksTotal = solver.ChecksTotal, ChecksDuals = solver.ChecksDuals };
            hints = Handshake.With(asGiven, cancellation).Solver.Hints;
            meanings[key] = hints;
        }
        return repeating with { Hints = hints };
    }
}
