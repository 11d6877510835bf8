using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Solvers.Running;

namespace ImpreciseFlow.Exact.Tests.Lab;

/// <summary>A solver in this process that sees only its file, and prints in a form of its own.</summary>
internal sealed class NativeSolver(Func<string, string> answer) : Runner
{
    public static SolverUnderTest Of(SentForm form, ProblemShape shape, Func<string, string> answer) =>
        new("native", new NativeSolver(answer))
        {
            Send = form,
            Shape = shape,
            WholeCosts = true,
            MaxNodes = 12,
            Timeout = TimeSpan.FromMinutes(1),
        };

    /// <summary>An optimum of what the file says, as <c>iflow solve</c> reads it.</summary>
    public static Solution Solve(string file, bool maximizes = false)
    {
        var problem = ProblemFile.Parse(file, new() { Maximizes = maximizes });
        return Solver.Solve(maximizes ? problem.On(problem.Network.Maximized()) : problem);
    }

    public static Rational[][] Plan(Solution solution)
    {
        var network = solution.Problem.Network;
        var (rows, columns, _) = network.Question.Matrix;
        var plan = rows.Nodes.Select(_ => new Rational[columns.Count]).ToArray();
        for (int arc = 0; arc < network.OwnArcs; arc++)
            plan[network.Tails[arc]][network.Heads[arc] - rows.Count] = solution.Flows[arc];
        return plan;
    }

    public static string Print(Solution solution, string form, int first = 0)
    {
        if (solution.Status != Status.Optimal)
            return "infeasible";
        var network = solution.Problem.Network;
        string total = $"{network.AsStated(solution.Objective)}";
        if (form is "total" or "amount-total")
            return form == "total" ? total : $"{solution.Flows[^1]} {total}";
        if (form == "flows")
            return List(solution.Flows.Take(network.OwnArcs));
        var plan = Plan(solution);
        int[] columns = [.. plan.Select(row => Array.IndexOf(row, (Rational)1) + first)];
        var rows = plan[0].Select((_, column) => Array.IndexOf(columns, column + first) + first);
        var pairs = columns
            .Index()
            .Where(pair => pair.Item >= first)
            .Select(pair => $"({pair.Index + first}, {pair.Item})");
        return form switch
        {
            "plan" => List(plan.Select(List)),
            "columns" => List(columns),
            "rows" => List(rows),
            _ => List(pairs),
        };
    }

    public override SolverOutput Run(Request request, CancellationToken cancellation)
    {
        string printed = answer(System.Text.Encoding.UTF8.GetString(request.File()));
        return new(printed) { Elapsed = TimeSpan.FromMilliseconds(1) };
    }

    private static string List<T>(IEnumerable<T> items) => $"[{string.Join(", ", items)}]";
}
