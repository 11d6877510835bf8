using System.Runtime.InteropServices;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Cli;

/// <summary>
/// Watches a run from a thread of its own. It shows progress after the first second, and cancels on Ctrl+C or when time
/// is up. If the work cannot notice, being deep in one huge number or waiting for input, it ends the process.
/// </summary>
internal sealed class Watchdog(Terminal terminal) : IDisposable
{
    private const int TickMilliseconds = 100;
    private const int GraceMilliseconds = 1500;

    /// <summary>A solver runs in a session of its own, so none of these reaches it. Cancelling kills it.</summary>
    private static readonly PosixSignal[] EndingSignals =
    [
        PosixSignal.SIGINT,
        PosixSignal.SIGTERM,
        PosixSignal.SIGHUP,
        PosixSignal.SIGQUIT,
    ];

    private readonly CancellationTokenSource cancellation = new();
    private readonly List<PosixSignalRegistration> signals = [];
    private readonly Lock gate = new();
    private readonly long start = Environment.TickCount64;
    private long stoppedAt;
    private bool finished;
    private bool progressShown;

    public CancellationToken Token => cancellation.Token;

    /// <summary>What the run is doing, for the progress line.</summary>
    public string Activity { get; set; } = "starting";

    public string WhyStopped { get; private set; } = "undecided: interrupted.";

    private bool IsGraceOver =>
        Token.IsCancellationRequested && Environment.TickCount64 - stoppedAt > GraceMilliseconds;

    public void Start(TimeSpan? timeout)
    {
        if (terminal.IsProcess || timeout is not null)
            new Thread(() => Watch(timeout)) { IsBackground = true }.Start();
    }

    /// <summary>Takes the progress line away, so that something else can be written.</summary>
    public void Interject(Action write)
    {
        lock (gate)
        {
            if (progressShown)
                terminal.WriteError("\r\e[K");
            progressShown = false;
            write();
        }
    }

    /// <summary>From now on the answer is delivered, whatever the time.</summary>
    public void Dispose() =>
        Interject(() =>
        {
            finished = true;
            signals.ForEach(signal => signal.Dispose());
        });

    private void Watch(TimeSpan? timeout)
    {
        lock (gate)
        {
            if (terminal.IsProcess && !finished)
                signals.AddRange(EndingSignals.Select(signal => PosixSignalRegistration.Create(signal, Interrupt)));
        }
        while (true)
        {
            long elapsed = Environment.TickCount64 - start;
            lock (gate)
            {
                if (finished)
                    return;
                if (timeout is { } limit && elapsed >= limit.TotalMilliseconds)
                    Stop($"undecided: time ran out after {limit.TotalSeconds} s. Allow more with --timeout.");
                if (terminal.IsProcess && IsGraceOver)
                    EndProcess();
                if (elapsed >= 1000 && terminal.ShowsProgress)
                    ShowProgress(elapsed);
            }
            Thread.Sleep(TickMilliseconds);
        }
    }

    private void ShowProgress(long elapsed)
    {
        string line = SafeText.OneLine($"{elapsed / 1000} s  {Activity}");
        terminal.WriteError($"\r\e[K{line[..Math.Min(line.Length, 78)]}");
        progressShown = true;
    }

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = true;
        lock (gate)
            Stop(WhyStopped);
    }

    private void Stop(string why)
    {
        if (Token.IsCancellationRequested)
            return;
        WhyStopped = why;
        stoppedAt = Environment.TickCount64;
        cancellation.Cancel();
    }

    private void EndProcess()
    {
        Files.Writing.Enter();
        Interject(() => terminal.Say(WhyStopped));
        Environment.Exit((int)ExitCode.Undecided);
    }
}
