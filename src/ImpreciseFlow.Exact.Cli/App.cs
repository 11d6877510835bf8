using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ImpreciseFlow.Exact.Cli.Commands;
using ImpreciseFlow.Exact.Cli.Options;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Smt.Engines;

namespace ImpreciseFlow.Exact.Cli;

/// <summary>Finds the command, runs it, and turns whatever happens into a message and an exit code.</summary>
internal static class App
{
    private static readonly RootCommand Root = new(
        "Exact, certified minimum cost flow with crisp, interval or fuzzy costs."
    )
    {
        new SolveCommand(),
        new VerifyCommand(),
        new ReadCommand(),
        new ProveCommand(),
        new CompareCommand(),
        new AuditCommand(),
        new HuntCommand(),
        new ShrinkCommand(),
        new ReplayCommand(),
        new ExportCommand(),
        new GenerateCommand(),
        new ScenariosCommand(),
        new TablesCommand(),
        new FrontierCommand(),
    };

    public static int Run(string[] args, Terminal terminal)
    {
        // A file's name may begin with @.
        var parsed = Root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (AsksHelpOrVersion(parsed))
            return ShowHelpOrVersion(parsed, terminal);
        if (parsed.Errors.Count > 0)
            return RefuseUsage(parsed, terminal);

        var command = (IflowCommand)parsed.CommandResult.Command;
        using var watchdog = new Watchdog(terminal);
        var files = new CommandFiles(terminal, command.Name);
        var context = new RunContext(terminal, watchdog, files, Retyped(parsed));
        try
        {
            watchdog.Start(parsed.Get(CommonOptions.Timeout));
            foreach (string output in command.Outputs(parsed))
                files.Reserve(output);
            foreach (string input in command.InputsInFolders(parsed))
                files.Protect(input);
            var answer = command.Run(parsed, context);
            var deliver = CommonOptions.DeliveryOf(parsed).Prepare(answer, context, terminal.ShowsColour);
            watchdog.Dispose();
            deliver();
            return (int)answer.ExitCode;
        }
        catch (Exception error)
        {
            var (code, message) = Explain(error, context);
            context.Say(message);
            return (int)code;
        }
    }

    private static bool AsksHelpOrVersion(ParseResult parsed)
    {
        if (parsed.Action is { ClearsParseErrors: true })
            return true;
        if (parsed.Action is { Terminating: true } and not ParseErrorAction)
            return true;
        return parsed.Errors.Count == 0 && parsed.CommandResult.Command is not IflowCommand;
    }

    /// <summary>The command line, quoted for a shell.</summary>
    private static string Retyped(ParseResult parsed) =>
        ShellWords.Join(["iflow", .. parsed.Tokens.Select(token => token.Value)]);

    private static (ExitCode, string) Explain(Exception error, RunContext context) =>
        error switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner, context),
            InputException => (ExitCode.BadInput, $"error: {error.Message}"),
            OperationCanceledException => (ExitCode.Undecided, context.WhyStopped),
            UndecidedException => (ExitCode.Undecided, $"undecided: {error.Message}."),
            Z3UnavailableException => (ExitCode.Undecided, $"undecided: {error.Message}"),
            CheckFailedException => (
                ExitCode.Undecided,
                $"undecided: {error.Message}. Please report this, with the command and its files."
            ),
            OutOfMemoryException => (
                ExitCode.Undecided,
                "undecided: memory ran out. Try a machine with more, or a smaller problem."
            ),
            _ => (
                ExitCode.Undecided,
                $"undecided: a defect in iflow stopped it ({error.GetType().Name}: "
                    + $"{error.Message}). Please report this, with the command and its files."
            ),
        };

    private static int ShowHelpOrVersion(ParseResult parsed, Terminal terminal)
    {
        using var output = new StreamWriter(terminal.Output, leaveOpen: true);
        if (parsed is { Action: HelpAction, CommandResult.Command: IflowCommand command })
        {
            output.Write(CommandHelp.Of(command).ToString(terminal.ShowsColour));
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

    private static int RefuseUsage(ParseResult parsed, Terminal terminal)
    {
        foreach (var error in parsed.Errors)
            terminal.Say($"error: {error.Message}");
        bool takesSolver = parsed.CommandResult.Command.Options.Contains(SolverOptions.Command);
        if (takesSolver && parsed.UnmatchedTokens.Any(word => word.Contains("{}", StringComparison.Ordinal)))
            terminal.Say("A solver's command goes in quotes: --solver 'python3 mine.py {}'.");
        else if (parsed.UnmatchedTokens.Any(Path.Exists))
            terminal.Say("A command takes one problem or case at a time. A table of nodes goes with --nodes.");
        string name = parsed.CommandResult.Command is IflowCommand command ? command.Name + " " : "";
        terminal.Say($"Run 'iflow {name}--help' to see what it takes.");
        return (int)ExitCode.BadInput;
    }
}
