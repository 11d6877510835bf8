using System.Runtime.ExceptionServices;
using ImpreciseFlow.Exact.Machine;

namespace ImpreciseFlow.Exact.Solving;

/// <summary>
/// Runs the favourite of two methods and, once that has used up a head start, its rival on another thread. The winner
/// is the one that ends in fewer steps, and not in less time, so it is the same on any number of cores.
/// The favourite wins a tie.
/// </summary>
internal sealed class Race<T>
    where T : class
{
    private readonly Lock gate = new();
    private readonly CancellationToken cancellation;
    private long best = long.MaxValue;
    private T? winner;
    private ExceptionDispatchInfo? failure;

    private Race(CancellationToken cancellation) => this.cancellation = cancellation;

    public static T Winner(
        Func<Meter, T> favourite,
        Func<Meter, T> rival,
        long headStart,
        CancellationToken cancellation
    )
    {
        var race = new Race<T>(cancellation);
        if (Chunks.MayStartThreads)
            race.RunTogether(favourite, rival, headStart);
        else
            race.RunInTurns(favourite, rival, headStart);
        race.failure?.Throw();
        return race.winner!;
    }

    private void RunTogether(Func<Meter, T> favourite, Func<Meter, T> rival, long headStart)
    {
        Thread? second = null;
        Run(favourite, steps =>
        {
            if (steps > headStart && second is null)
            {
                second = new(() => Run(rival, own => 2 * (headStart + own) + 1)) { IsBackground = true };
                second.Start();
            }
            return 2 * steps;
        });
        second?.Join();
    }

    /// <summary>Both start again under a limit that grows, until one ends within it.</summary>
    private void RunInTurns(Func<Meter, T> favourite, Func<Meter, T> rival, long headStart)
    {
        for (long limit = 4 * (headStart + 1); winner is null && failure is null; limit *= 4)
        {
            best = limit;
            Run(favourite, steps => 2 * steps);
            if (best > 2 * headStart)
                Run(rival, own => 2 * (headStart + own) + 1);
        }
    }

    /// <summary>The least standing wins, and a method stops once it is past the best.</summary>
    private void Run(Func<Meter, T> method, Func<long, long> standing)
    {
        var meter = new Meter(steps => standing(steps) < Volatile.Read(ref best), cancellation);
        try
        {
            var result = method(meter);
            lock (gate)
            {
                if (standing(meter.Steps) < best)
                {
                    winner = result;
                    best = standing(meter.Steps);
                }
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // It has lost.
        }
        catch (Exception error)
        {
            lock (gate)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
                best = -1;
            }
        }
    }
}
