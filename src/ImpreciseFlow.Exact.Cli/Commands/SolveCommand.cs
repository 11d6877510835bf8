using System.CommandLine;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Cli.Pictures;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Cli.Tables;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;
using static ImpreciseFlow.Exact.Cli.Shell.SharedOptions;

namespace ImpreciseFlow.Exact.Cli.Commands;

internal sealed class SolveCommand()
    : IflowCommand(
        "solve",
        "Find the exact optimum, or prove that there is none.",
        "iflow solve examples/harvest.json --order real",
        [
            ProblemInput.Path,
            Format,
            Report,
            Unique,
            Method,
            CrossCheck.AskZ3,
            CrossCheck.Smt2,
            PosedProblem.Surplus,
            PosedProblem.MaxFlow,
            .. ProblemInput.Options,
        ]
    )
{
    private static readonly Option<string> Format = Valued(
        "--format",
        "text|json|dimacs|csv",
        "The result's format. With -o, the file's ending chooses it."
    );
    private static readonly Option<bool> Unique = Flag("--unique", "Also say whether the optimum is unique.");
    private static readonly Option<string> Method = Valued(
        "--method",
        "simplex|cycle-canceling",
        "The algorithm. Cycle canceling is the slow textbook baseline."
    );

    private enum Algorithm
    {
        Simplex,
        CycleCanceling,
    }

    private enum ResultFormat
    {
        Text,
        Json,
        Dimacs,
        Csv,
    }

    public override Answer Run(Session session)
    {
        var format = session.Format<ResultFormat>(Format, ending => ending switch
            {
                ".xlsx" or ".html" => throw new InputException(
                    $"-o: no result is written as {ending}. Use .csv for a spreadsheet, or --report for a page."
                ),
                ".txt" => ResultFormat.Text,
                ".sol" or ".min" or ".dimacs" => ResultFormat.Dimacs,
                ".csv" => ResultFormat.Csv,
                _ => ResultFormat.Json,
            });
        var posed = PosedProblem.Read(session);
        session.Doing("solving");
        var solution =
            session.Choice<Algorithm>(Method) == Algorithm.CycleCanceling
                ? CycleCanceling.Solve(posed.Problem, session.Cancellation)
                : Solver.Solve(posed.Problem, session.Cancellation);
        bool isOptimal = solution.Status == Status.Optimal,
            asksUnique = isOptimal && session.Get(Unique);
        var another = asksUnique ? OptimalFace.AnotherOptimum(solution, session.Cancellation) : null;
        var crossCheck = CrossCheck.Run(session, () => Verifier.Verify(solution.Problem, Claim.Of(solution), session.Cancellation));

        void WriteDocument(Stream stream) => JsonOutput.Document(stream, json =>
            {
                json.WriteSolution(solution, posed.OwnArcs);
                posed.WriteGoal(json);
                crossCheck?.Write(json, posed.OwnArcs);
                if (asksUnique)
                    json.WriteBoolean("unique", another is null);
                if (another is not null)
                    json.WriteRationals("anotherOptimum", [.. another.Take(posed.OwnArcs)]);
            });

        return new(CrossCheck.Code(crossCheck, isOptimal))
        {
            Text = page =>
            {
                SolutionText.Write(page, solution, posed.OwnArcs);
                if (asksUnique)
                    SolutionText.WriteUniqueness(page, solution, another);
                crossCheck?.Write(page);
                OtherOrder.Mention(page, solution, session.Cancellation);
            },
            Figures = () => Figures.Of(solution),
            Data = format switch
            {
                ResultFormat.Json => WriteDocument,
                ResultFormat.Dimacs => stream => DimacsWriter.Solution(solution, posed.OwnArcs, stream),
                ResultFormat.Csv => stream => FlowTable.Write(solution, posed.OwnArcs, session.ReadOptions(), stream),
                _ => null,
            },
        };
    }

    /// <summary>The answer of a command that needs an optimum and finds none.</summary>
    public static Answer WithoutOptimum(Solution solution) =>
        new(ExitCode.No)
        {
            Text = page => SolutionText.Write(page, solution, solution.Problem.Network.ArcCount),
            Figures = () => Figures.Of(solution),
            Json = json => json.WriteSolution(solution, solution.Problem.Network.ArcCount),
        };
}
