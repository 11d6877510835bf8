using System.CommandLine;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.IO;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class ReadCommand()
    : IflowCommand(
        "read",
        "Show what a problem and an answer are understood to be, and judge nothing.",
        "iflow read examples/masses.json examples/masses-plan.txt",
        [ProblemSettings.PathArgument, AnswerPath],
        [new("Options", Out), AnswerOptions.Group, GoalOptions.Group, TermsSettings.Group, ReadingOptions.Group]
    )
{
    private const string ProblemName = PlainFiles.ProblemName;
    private const string AnswerName = PlainFiles.AnswerName;

    private static readonly Argument<string?> AnswerPath = new("solution")
    {
        Description = "An answer, as verify takes it.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string?> Out = Typed.Text(
        "--out",
        "DIR",
        "Write them there in our own plain formats, as problem.json and answer.json."
    );

    public override IEnumerable<string> Outputs(ParseResult line)
    {
        if (line.Get(Out) is not { } folder)
            return base.Outputs(line);
        string[] names = line.GetValue(AnswerPath) is null ? [ProblemName] : [ProblemName, AnswerName];
        return [.. base.Outputs(line), folder, .. names.Select(name => Path.Combine(folder, name))];
    }

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var source = ProblemSettings.Of(line, context);
        var problem = source.Open(context);
        Claim? claim = null;
        if (line.GetValue(AnswerPath) is { } path)
        {
            var stated = new AnswerFile(path, source.Opening).StatedFor(problem);
            claim = new AnswerCheck(problem, source.Opening.Reading.AnswerHints).ChooseReading(
                stated,
                context.Cancellation
            );
        }

        if (line.Get(Out) is { } folder)
        {
            string? answer = claim is null ? null : PlainFiles.Answer(claim);
            context.Files.MakeFolder(folder);
            context.Files.Write(Path.Combine(folder, ProblemName), PlainFiles.Problem(problem, claim));
            if (answer is not null)
                context.Files.Write(Path.Combine(folder, AnswerName), answer);
        }
        return new ReadView(problem, claim).ToResult();
    }
}
