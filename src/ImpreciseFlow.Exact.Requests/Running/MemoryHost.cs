using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>A host with no disk, no console, no clock and no child process.</summary>
internal sealed class MemoryHost(IReadOnlyDictionary<string, byte[]> inputs) : IHost
{
    private readonly List<string> said = [];
    private bool hasRefused;

    public MemoryStorage Files { get; } = new(inputs);

    public IStorage Storage => Files;

    public IReadOnlyList<string> Said => said;

    public Spelling Spelling { get; init; }

    public CancellationToken Cancellation { get; init; }

    public Action<string>? OnProgress { get; init; }

    public bool HasMachine => false;

    /// <summary>Whether the request was refused for what a machine might have given it.</summary>
    public bool HasLackedMachine => hasRefused || Files.HasLackedFile;

    public bool ShowsColour => false;

    public string WhyStopped => "undecided: stopped.";

    public void RequireMachine(string what)
    {
        hasRefused = true;
        throw new InputException($"{what} needs a machine of its own. Run it on the command line.");
    }

    public void Begin(TimeSpan? timeout)
    {
        // A request with a time limit needs a machine, and was refused.
    }

    public void Doing(string activity) => OnProgress?.Invoke(activity);

    public void Say(string line)
    {
        lock (said)
            said.Add(SafeText.OneLine(line));
    }

    public void Interject(Action write) => write();

    public void Finish()
    {
        // Nothing watches.
    }
}
