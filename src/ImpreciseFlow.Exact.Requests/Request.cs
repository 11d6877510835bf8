using System.CommandLine;
using System.CommandLine.Parsing;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Requests.Commands;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Smt.Engines;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests;

/// <summary>
/// Runs a command for any front end, and turns whatever happens into a message and an exit code. A request is the
/// words of a command line.
/// </summary>
internal static class Request
{
    /// <summary>A <see cref="RootCommand"/> would ask the process for its name.</summary>
    private static readonly Lazy<Command> Root = new(() => WithCommands(new Command("iflow")));

    /// <summary>New ones for each root, since a command finds the help through its one parent.</summary>
    private static IflowCommand[] Commands =>
        [
            new SolveCommand(),
            new VerifyCommand(),
            new ExplainCommand(),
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
        ];

    public static T WithCommands<T>(T root)
        where T : Command
    {
        Array.ForEach(Commands, root.Add);
        return root;
    }

    /// <summary>A file's name may begin with @, so no word stands for a file of words.</summary>
    public static ParseResult Parse(Command root, IReadOnlyList<string> words, Spelling spelling) =>
        Setting.Spelt(spelling, () => root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null }));

    public static ExitCode Run(IReadOnlyList<string> words, IHost host) =>
        Run(Parse(Root.Value, words, host.Spelling), host);

    public static ExitCode Run(ParseResult line, IHost host) =>
        Setting.Spelt(host.Spelling, () =>
            line is { Errors.Count: 0, CommandResult.Command: IflowCommand command } && !HasUnknownKeyword(line, host)
                ? Run(command, line, host)
                : RefuseUsage(line, host)
        );

    /// <summary>The parser takes one for a file's name, if the command has room for another.</summary>
    private static bool HasUnknownKeyword(ParseResult line, IHost host) =>
        host.Spelling == Spelling.Python && UnknownOptions(line).Any();

    private static IEnumerable<string> UnknownOptions(ParseResult line)
    {
        var arguments = line.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        return arguments
            .Select(token => token.Value)
            .Concat(line.UnmatchedTokens)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Select(word => word.Split('=')[0]);
    }

    private static ExitCode Run(IflowCommand command, ParseResult line, IHost host)
    {
        var files = new CommandFiles(host.Storage, command.Name);
        var context = new RunContext(host, files, Retyped(line));
        try
        {
            if (command.WhatNeedsMachine(line) is { } what)
                host.RequireMachine(what);
            host.Begin(line.Get(CommonOptions.Timeout));
            foreach (string output in command.Outputs(line))
                files.Reserve(output);
            foreach (string input in host.HasMachine ? command.InputsInFolders(line) : [])
                files.Protect(input);
            command.RequireWritableFormats(line);
            var answer = command.Run(line, context);
            var deliver = CommonOptions.DeliveryOf(line).Prepare(answer, context, host.ShowsColour);
            host.Finish();
            deliver();
            return answer.ExitCode;
        }
        catch (Exception error)
        {
            var (code, message) = Explain(error, context);
            context.Say(message);
            return code;
        }
    }

    /// <summary>The command line, quoted for a shell.</summary>
    private static string Retyped(ParseResult line) =>
        ShellWords.Join(["iflow", .. line.Tokens.Select(token => token.Value)]);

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

    private static ExitCode RefuseUsage(ParseResult line, IHost host)
    {
        if (HasUnknownKeyword(line, host))
        {
            var known = line.CommandResult.Command.Options.Select(option => Setting.Of(option.Name));
            host.Say(
                $"error: {Setting.Of(UnknownOptions(line).First())} is no keyword here. "
                    + $"Use one of: {string.Join(", ", known)}."
            );
            return ExitCode.BadInput;
        }
        foreach (var error in line.Errors)
            host.Say($"error: {error.Message}");
        if (host.Spelling == Spelling.Python)
            return ExitCode.BadInput;
        bool takesSolver = line.CommandResult.Command.Options.Contains(SolverOptions.Command);
        if (takesSolver && line.UnmatchedTokens.Any(word => word.Contains("{}", StringComparison.Ordinal)))
        {
            host.Say("A solver's command goes in quotes: --solver 'python3 mine.py {}'.");
        }
        else if (
            line.UnmatchedTokens.Any(word => host.Storage.Exists(word) || (host.HasMachine && Directory.Exists(word)))
        )
        {
            host.Say("A command takes one problem or case at a time. A table of nodes goes with --nodes.");
        }
        string name = line.CommandResult.Command is IflowCommand command ? command.Name + " " : "";
        host.Say($"Run 'iflow {name}--help' to see what it takes.");
        return ExitCode.BadInput;
    }
}
