using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Exporting;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class ExportCommand()
    : IflowCommand(
        "export",
        "Write a problem, a case or a folder of cases as unit tests, or for another tool.",
        "iflow export examples/harvest.json --to integer-dimacs",
        [ProblemSettings.PathArgument],
        [new("Options", To), GoalOptions.Group, TermsSettings.Group, ReadingOptions.Group]
    )
{
    private static readonly string[] Formats =
    [
        .. Enum.GetValues<ExportFormat>().Select(format => format.Name()),
        "dot",
        "svg",
    ];
    private static readonly Option<string> To = Typed.Required(
        Typed.Completing(Typed.Parsed("--to", "FORMAT", string.Join(", ", Formats) + ".", ParseFormat), Formats)
    );

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var source = ProblemSettings.Of(line, context);
        var name = line.Get(To)!;
        if (line.Get(CommonOptions.Output) is { } path && Exporter.IsTestInUse(path))
        {
            throw new InputException(
                $"{path}: this test has your solver plugged in, and that would be lost. Write to another file."
            );
        }
        bool isDrawing = name is "dot" or "svg";
        bool isFolder = context.HasMachine && Directory.Exists(source.Path);
        if (!isDrawing && isFolder && CaseFolder.Find(source.Path) is { Count: > 1 } folders)
        {
            return OfSuite(
                folders,
                Words.Parse<ExportFormat>(name, "format"),
                source,
                line.Get(CommonOptions.Json),
                context
            );
        }
        var problem = source.Open(context);
        var view = new ExportView(
            problem,
            WrapsInJson: line.Get(CommonOptions.Json) && name is not ("json" or "suite")
        );

        if (problem.Network.Question.Maximizes && !isDrawing)
            context.Note("the gains are written as costs to be minimised, with the opposite sign.");
        context.Doing("exporting");
        if (isDrawing)
            return view.OfDrawing(Solver.Solve(problem, context.Cancellation), asDot: name == "dot");
        var format = Words.Parse<ExportFormat>(name, "format");
        if (format == ExportFormat.IntegerDimacs)
            return view.Of(new IntegerDimacsExport(problem, context.Cancellation));
        // In other terms than its own, a case is just a problem.
        var found = !source.Terms.AreGiven ? source.OpenCase(context)?.Finding : null;
        return view.Of(Exporter.WithNotes(found?.Truth.Problem ?? problem, found, format, context.Cancellation));
    }

    protected override bool Writes(string ending) => ending == ".svg" || base.Writes(ending);

    private static CommandResult OfSuite(
        IReadOnlyList<string> folders,
        ExportFormat format,
        ProblemSettings source,
        bool asJson,
        RunContext context
    )
    {
        if (source.Terms.AreGiven)
        {
            throw new InputException(
                "each case of a suite has its own terms. Leave out --rank, --order and --weights, or name one case."
            );
        }
        var cases = folders.Select(folder => CaseFolder.Replay(folder, context.Cancellation).Case);
        string text = Exporter.ExportSuite(cases, format, context.Cancellation);
        return new ExportView(null, asJson && format is not (ExportFormat.Json or ExportFormat.Suite)).Of(
            new ExportedText(text, [])
        );
    }

    private static string ParseFormat(string text) =>
        text.ToLowerInvariant() switch
        {
            "smt2" or "smt-lib" => "smtlib",
            "googletest" => "gtest",
            "cplex" or "cplex-lp" => "lp",
            var name when Formats.Contains(name) => name,
            _ => throw new InputException(
                $"{InputException.Quote(text)} is no format. Use one of: {string.Join(", ", Formats)}."
            ),
        };
}
