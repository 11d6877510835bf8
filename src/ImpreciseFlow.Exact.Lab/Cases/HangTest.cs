using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Cases;

/// <summary>
/// Tells a hang from slowness. A slow solver's time grows by degrees, and a hang comes all at once. So a problem hangs
/// only if its neighbours, which lack an arc or a line, are answered a hundred times sooner than we waited for it.
/// </summary>
internal sealed class HangTest(SolverTester tester, CancellationToken cancellation)
{
    private const int Ratio = 100;

    /// <summary>Above the smallest problems, one that seems hung gets this many time-outs.</summary>
    private const int LongWait = 3;

    /// <summary>
    /// A neighbour gets this many times what would be quick. The wait is stretched to match, if need be.
    /// </summary>
    private const int MostStretch = 4;

    private const int NeighboursOfOneSize = 5;

    private SolverUnderTest Solver => tester.Solver;

    /// <summary>The run that settles it, perhaps on a smaller problem; or null if the solver is only slow.</summary>
    public SolverTrial? Settle(SolverTrial trial)
    {
        // In a fresh process it was answered in the usual time, so the problem is its own neighbour.
        if (trial.Prelude.Count > 0)
            return Solver.RunPatiently(trial.Input, Solver.Timeout * LongWait, trial.Prelude, cancellation);

        // On a busy machine a neighbour may only seem to hang. It is then answered at once, and we are more patient.
        for (int patience = MostStretch; patience <= 4 * MostStretch; patience *= 2)
        {
            if (FindEdge(trial.Input, patience) is not var (edge, neighbourTime))
                return null;
            double seconds = Math.Max(UsualWait(edge).TotalSeconds, Math.Ceiling(Ratio * neighbourTime.TotalSeconds));
            if (Solver.RunPatiently(edge, TimeSpan.FromSeconds(seconds), [], cancellation) is not { } settled)
                return null;
            if (settled.Failure == SolverFailure.Timeout)
                return settled.Because($"{settled.Reason}, though its neighbours took less than a hundredth of that");
            if (settled.IsFailure || edge == trial.Input)
                return settled;
            if (Time(edge, patience) is null)
                return null;
        }
        return null;
    }

    private static bool IsSmall(SolverInput input) => Pace.LevelOf(input.Seen.Network) <= Pace.SmallLevel;

    private TimeSpan UsualWait(SolverInput input) => IsSmall(input) ? Solver.Timeout : Solver.Timeout * LongWait;

    private TimeSpan Quick(SolverInput input) => UsualWait(input) / Ratio;

    /// <summary>
    /// Goes on to smaller problems that are not answered either, until all the nearest are, and gives their time.
    /// Null if it meets problems on the way that are answered, but not quickly.
    /// </summary>
    private (SolverInput Edge, TimeSpan NeighbourTime)? FindEdge(SolverInput edge, int patience)
    {
        var neighbourTime = TimeSpan.Zero;
        int run = Parts(edge) / 2;
        while (run >= 1)
        {
            var (unanswered, time) = TimeAll(Neighbours(edge, run), patience);
            if (unanswered is not null)
            {
                edge = unanswered;
                run = Math.Min(run, Parts(edge) / 2);
                continue;
            }

            // A small problem's time is mostly the machine's noise, and a longer wait for it costs little.
            if (time > Quick(edge) * (IsSmall(edge) ? MostStretch : 1))
                return null;
            neighbourTime = time ?? neighbourTime;
            run /= 2;
        }
        return (edge, neighbourTime);
    }

    /// <summary>
    /// The first that is not answered; or else the upper quartile of the times, since some may be trivial.
    /// </summary>
    private (SolverInput? Unanswered, TimeSpan? Time) TimeAll(IEnumerable<SolverInput> inputs, int patience)
    {
        List<TimeSpan> times = [];
        foreach (var input in inputs)
        {
            if (Time(input, patience) is not { } time)
                return (input, null);
            times.Add(time);
        }
        return (null, times.Count == 0 ? null : times.Order().ElementAt(3 * (times.Count - 1) / 4));
    }

    /// <summary>The best of a few runs, less the solver's overhead. Null if the first ran out of time.</summary>
    private TimeSpan? Time(SolverInput input, int patience)
    {
        var overhead = tester.Pace.Overhead;
        var limit = 2 * overhead + patience * Quick(input);
        var best = limit;
        for (int run = 0; run < 3 && best > Quick(input); run++)
        {
            var trial = tester.Run(input, limit, null, cancellation);
            if (trial.Failure == SolverFailure.Timeout)
                return run == 0 ? null : best;
            if (trial.Failure == SolverFailure.Crash)
                return TimeSpan.Zero;
            if (trial.Output.Elapsed is { } elapsed && elapsed - overhead < best)
                best = elapsed - overhead;
        }
        return best;
    }

    /// <summary>What a neighbour has fewer of: a matrix's lines, or else arcs.</summary>
    private int Parts(SolverInput input) =>
        Solver.Shape.IsMatrix() ? input.Own.Network.NodeCount : input.Own.Network.ArcCount;

    /// <summary>A few problems that each lack a run of parts, and are otherwise as much work.</summary>
    private IEnumerable<SolverInput> Neighbours(SolverInput input, int run)
    {
        var editable = input.Editable;
        Rational[] flows = [.. input.Truth(cancellation).Flows.Take(editable.Arcs.Length)];
        int last = Parts(input) - run;
        var starts = Enumerable
            .Range(0, NeighboursOfOneSize)
            .Select(index => (int)((long)last * index / (NeighboursOfOneSize - 1)));
        foreach (int start in starts.Distinct())
        {
            bool IsInRun(int part) => part >= start && part < start + run;
            var admitted = Without(editable, IsInRun, flows)
                .Where(smaller => smaller.Arcs.Length < editable.Arcs.Length)
                .Select(smaller => Solver.Admit(smaller, input, cancellation))
                .FirstOrDefault(neighbour => neighbour is not null);
            if (admitted is not null)
                yield return admitted;
        }
    }

    /// <summary>What the arcs carried becomes supplies, unless the solver's shape has no room for those.</summary>
    private IEnumerable<EditableProblem> Without(
        EditableProblem editable,
        Func<int, bool> isInRun,
        IReadOnlyList<Rational> flows
    ) =>
        Solver.Shape.IsMatrix()
            ? [editable.WithoutLines(isInRun, flows).Compacted()]
            : [editable.WithoutArcs(isInRun, flows), editable.WithoutArcs(isInRun, [])];
}
