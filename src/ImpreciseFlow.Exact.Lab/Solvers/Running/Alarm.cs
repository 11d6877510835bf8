using System.Diagnostics;

namespace ImpreciseFlow.Exact.Lab.Solvers.Running;

/// <summary>
/// Does something when a time is up. On a busy machine a timer fires late, even after it was stopped or set anew.
/// This one never rings once <see cref="Stop"/> has returned, and never for an earlier setting.
/// </summary>
internal sealed class Alarm : IDisposable
{
    private readonly Action ring;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private long start;
    private TimeSpan? delay;
    private Func<TimeSpan>? extension;

    public Alarm(Action ring)
    {
        this.ring = ring;
        timer = new(_ => RingIfDue());
    }

    /// <summary>When the time is up, it asks for more, if it has something to ask, until there is none.</summary>
    public void Set(TimeSpan after, Func<TimeSpan>? more = null)
    {
        lock (gate)
        {
            start = Stopwatch.GetTimestamp();
            delay = after;
            extension = more;
            timer.Change(after, Timeout.InfiniteTimeSpan);
        }
    }

    public void Stop()
    {
        lock (gate)
        {
            delay = null;
            timer.Change(Timeout.Infinite, Timeout.Infinite);
        }
    }

    public void Dispose()
    {
        Stop();
        timer.Dispose();
    }

    private void RingIfDue()
    {
        lock (gate)
        {
            if (delay is not { } due)
                return;
            var left = due - Stopwatch.GetElapsedTime(start);
            if (left <= TimeSpan.Zero && extension is not null)
                left = extension();
            if (left > TimeSpan.Zero)
                timer.Change(left + TimeSpan.FromMilliseconds(1), Timeout.InfiniteTimeSpan);
            else
                ring();
        }
    }
}
