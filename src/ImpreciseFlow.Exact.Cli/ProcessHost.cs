using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Cli;

/// <summary>The command line's host: the disk, the terminal and a watchdog.</summary>
internal sealed class ProcessHost(Terminal terminal) : IHost, IDisposable
{
    private readonly Watchdog watchdog = new(terminal);

    public IStorage Storage { get; } = new Disk(terminal);

    /// <summary>The Python module sets this for the programs that it starts.</summary>
    public Spelling Spelling =>
        Environment.GetEnvironmentVariable("IFLOW_SPELLING") == "python" ? Spelling.Python : Spelling.CommandLine;

    public bool HasMachine => true;

    public bool ShowsColour => terminal.ShowsColour;

    public CancellationToken Cancellation => watchdog.Token;

    public string WhyStopped => watchdog.WhyStopped;

    public void RequireMachine(string what)
    {
        // This is one.
    }

    public void Begin(TimeSpan? timeout) => watchdog.Start(timeout);

    public void Doing(string activity) => watchdog.Activity = activity;

    public void Say(string line) => watchdog.Interject(() => terminal.Say(line));

    public void Interject(Action write) => watchdog.Interject(write);

    public void Finish() => watchdog.Dispose();

    public void Dispose() => Finish();
}
