using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>What a command has while it works: its files, a way to be stopped, and a place for notes.</summary>
internal sealed class RunContext(IHost host, CommandFiles files, string commandLine)
{
    public CommandFiles Files => files;

    /// <summary>The command as it could be typed again.</summary>
    public string CommandLine => commandLine;

    public bool HasMachine => host.HasMachine;

    public CancellationToken Cancellation => host.Cancellation;

    public string WhyStopped => host.WhyStopped;

    public void Doing(string activity) => host.Doing(activity);

    public void Say(string message) => host.Say(message);

    /// <summary>A line that must not wait for the end: in the output if that is for people, else beside it.</summary>
    public void Announce(string message, bool onOutput)
    {
        if (onOutput)
            host.Interject(() => files.Print(CommandResult.Bytes(SafeText.OneLine(message) + "\n")));
        else
            host.Say(message);
    }

    public void Note(string message) => Say($"note: {message}");
}
