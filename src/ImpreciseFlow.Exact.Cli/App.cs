using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ImpreciseFlow.Exact.Requests;
using ImpreciseFlow.Exact.Requests.Commands;

namespace ImpreciseFlow.Exact.Cli;

/// <summary>The command line: help, the version and completion are answered here, and the rest is a request.</summary>
internal static class App
{
    private static readonly RootCommand Root = Request.WithCommands(
        new RootCommand("Exact, certified minimum cost flow with crisp, interval or fuzzy costs.")
    );

    public static int Run(string[] args, Terminal terminal)
    {
        using var host = new ProcessHost(terminal);
        var parsed = Request.Parse(Root, args.Length == 0 ? ["--help"] : args, host.Spelling);
        if (AsksHelpOrVersion(parsed))
            return ShowHelpOrVersion(parsed, terminal);
        return (int)Request.Run(parsed, host);
    }

    private static bool AsksHelpOrVersion(ParseResult parsed)
    {
        if (parsed.Action is { ClearsParseErrors: true })
            return true;
        if (parsed.Action is { Terminating: true } and not ParseErrorAction)
            return true;
        return parsed.Errors.Count == 0 && parsed.CommandResult.Command is not IflowCommand;
    }

    private static int ShowHelpOrVersion(ParseResult parsed, Terminal terminal)
    {
        using var output = new StreamWriter(terminal.Output, leaveOpen: true);
        if (parsed is { Action: HelpAction, CommandResult.Command: IflowCommand command })
        {
            output.Write(CommandHelp.Of(command, terminal.ShowsColour));
            return 0;
        }
        parsed.Invoke(
            new InvocationConfiguration
            {
                Output = output,
                Error = output,
                ProcessTerminationTimeout = null,
            }
        );
        if (parsed.Action is HelpAction)
            output.Write($"Example:\n  {((IflowCommand)Root.Subcommands[0]).Example}\n\n{CommandHelp.ExitCodes}\n");
        return 0;
    }
}
