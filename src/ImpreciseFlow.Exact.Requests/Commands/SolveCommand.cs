using System.CommandLine;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class SolveCommand()
    : IflowCommand(
        "solve",
        "Find the exact optimum, or prove that there is none.",
        "iflow solve examples/harvest.json --order real",
        [ProblemSettings.PathArgument],
        [
            new("Options", Format, CommonOptions.Report, CommonOptions.Text, CommonOptions.Unique, Method),
            GoalOptions.Group,
            SecondOpinionSettings.Group,
            TermsSettings.Group,
            ReadingOptions.Group,
        ]
    )
{
    private static readonly Option<ResultFormat?> Format = Typed.Choice<ResultFormat>(
        "--format",
        "text|json|dimacs|csv|matrix|npy",
        "The result's format. With -o, the file's ending chooses it."
    );
    private static readonly Option<Algorithm?> Method = Typed.Choice<Algorithm>(
        "--method",
        "simplex|cycle-canceling",
        "The algorithm. Cycle canceling is the slow textbook baseline."
    );

    private enum Algorithm
    {
        Simplex,
        CycleCanceling,
    }

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var certificate = CertificateFolder.Emptied(line, context);
        var format = CommonOptions.FormatOf(line, Format, FormatByEnding);
        var source = ProblemSettings.Of(line, context);
        var checkers = SecondOpinionSettings.Of(line);
        var problem = source.Open(context);
        if (format is ResultFormat.Matrix or ResultFormat.Npy)
            PlanWriter.RequireMatrix(problem.Network);

        if (format == ResultFormat.Csv && problem.Network.Question is LinearProgram)
            throw new InputException("a model's solution is no table of arcs. Write it to FILE.sol, .json or .xlsx.");
        if (line.Get(CommonOptions.Unique))
            Sidelights.RequireTellable(problem);

        context.Doing("solving");
        var solution =
            line.Get(Method) == Algorithm.CycleCanceling
                ? CycleCanceling.Solve(problem, context.Cancellation)
                : Solver.Solve(problem, context.Cancellation);

        var lights = Sidelights.On(solution, context.Cancellation);
        if (line.Get(CommonOptions.Unique))
            lights = lights.WithUniqueness(context.Cancellation);
        if (CommonOptions.DeliveryOf(line).MayWantText(hasData: format != ResultFormat.Text))
            lights = lights.WithOtherOrder(context.Cancellation).WithShortfall(context.Cancellation);
        OpinionView? opinion = null;
        if (checkers.IsAsked || certificate is not null)
        {
            var judgement = Verifier.Verify(solution.Problem, Claim.Of(solution), context.Cancellation);
            opinion = checkers.IsAsked ? checkers.Ask(judgement, context) : null;
            certificate?.Write(new(judgement.Claim, judgement, IsUndecided: false), checkers.Proofs.Changes, context);
        }

        var view = new SolutionView(solution, source.GoalName, lights) { Opinion = opinion };
        return view.As(format, source.Opening.Reading);
    }

    /// <summary>An ending that is no other format's gives JSON.</summary>
    protected override bool Writes(string ending) => ending != ".html";

    private static ResultFormat FormatByEnding(string ending) =>
        ending switch
        {
            // A workbook is made of the result's tables, beside its text.
            ".txt" or Endings.Workbook => ResultFormat.Text,
            ".sol" or ".min" or ".dimacs" => ResultFormat.Dimacs,
            ".csv" => ResultFormat.Csv,
            ".npy" => ResultFormat.Npy,
            _ => ResultFormat.Json,
        };
}
