using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>The pictures of a problem that came as a matrix.</summary>
internal static class MatrixFigures
{
    /// <summary>Two drawings that are no wider stand side by side.</summary>
    private const double WidestOfTwo = 700;

    /// <summary>More steps of a cycle would cover the picture.</summary>
    private const int MostSteps = 14;

    public static bool Suit(Problem problem) => problem.Network.Question.Matrix is not null;

    public static Figure Of(Solution optimum)
    {
        var scene = new MatrixScene(optimum.Problem);
        string svg = new MatrixDrawing(scene, optimum.FlowColumn).ToSvg(optimum.FlowColumn, isMarked: false);
        return new($"The optimal {optimum.Problem.Network.AnswerName}", svg, Legend(scene));
    }

    /// <summary>
    /// A plan with its marks, beside the optimum if that is another; then the cycle's lines alone, if too small there.
    /// </summary>
    public static IEnumerable<Figure> Of(
        Problem problem,
        (string Title, Column Flows) plan,
        Column? optimum,
        IReadOnlyList<Step> cycle,
        IReadOnlyList<Violation> violations
    )
    {
        bool isWhole = cycle.Count <= MostSteps + 2;
        Step[] marked = [.. isWhole ? cycle : cycle.Take(MostSteps)];
        var whole = new MatrixScene(problem)
        {
            Cycle = marked,
            IsCycleWhole = isWhole,
            Violations = violations,
        };
        string marks = "";
        if (violations.Count > 0)
            marks = "What is dashed breaks its sum or its bound. ";
        else if (!isWhole)
            marks = $"The first {MostSteps} of the improving cycle's {cycle.Count} steps have + for more, − for less. ";
        else if (cycle.Count > 0)
            marks = "Sending more at each + and less at each − would improve it. ";
        List<Figure> figures = [.. Pair(whole, plan, optimum, "The optimum", marks)];
        if (cycle.Count == 0 || whole.ShowsNumbers)
            return figures;

        int[] nodes =
        [
            .. marked.SelectMany(step => new[] { problem.Network.Tails[step.Arc], problem.Network.Heads[step.Arc] }),
        ];
        var part = new MatrixScene(problem, nodes) { Cycle = marked, IsCycleWhole = isWhole };
        if (part.Rows.Bands * part.Columns.Bands > 0)
        {
            figures.AddRange(Pair(part, ("The marked rows and columns", plan.Flows), optimum, "The optimum there", ""));
        }
        return figures;
    }

    private static IEnumerable<Figure> Pair(
        MatrixScene scene,
        (string Title, Column Flows) plan,
        Column? optimum,
        string optimumTitle,
        string marks
    )
    {
        var drawing = new MatrixDrawing(scene, plan.Flows, optimum ?? plan.Flows);
        bool isOneOfTwo = optimum is not null && drawing.Width <= WidestOfTwo;
        yield return new(plan.Title, drawing.ToSvg(plan.Flows, isMarked: true), marks + Legend(scene), isOneOfTwo);
        if (optimum is not null)
            yield return new(optimumTitle, drawing.ToSvg(optimum, isMarked: false), "On the same scale.", isOneOfTwo);
    }

    private static string Legend(MatrixScene scene)
    {
        string meaning = scene switch
        {
            { ShowsNumbers: true } => $"Each cell has its amount, above its unit {scene.Network.CostName}.",
            { HasBands: true } => $"A tile is {scene.Rows.LinesPerBand} × {scene.Columns.LinesPerBand} cells, "
                + "and darker the more they hold.",
            _ => "A cell is darker the more it holds.",
        };
        return meaning + " Hover for exact values.";
    }
}
