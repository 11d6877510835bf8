using System.CommandLine;

namespace ImpreciseFlow.Exact.Cli.Shell;

/// <summary>A command: its arguments and options, an example for its help, and a thin call into the library.</summary>
internal abstract class IflowCommand : Command
{
    protected IflowCommand(string name, string description, string example, params Symbol[] symbols)
        : base(name, description)
    {
        Example = example;
        foreach (var symbol in (Symbol[])[.. symbols, SharedOptions.Json, SharedOptions.Output, SharedOptions.Timeout])
        {
            if (symbol is Argument argument)
                Add(argument);
            else
                Add((Option)symbol);
        }
    }

    public string Example { get; }

    public abstract Answer Run(Session session);
}
