using System.Text;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>Which pictures go with which answer.</summary>
internal static class Figures
{
    private const string Legend = "Thickness shows flow. Hover for exact values.";

    /// <summary>The optimal flow; or the cut, with the arcs that cross it; or the endless cycle.</summary>
    public static Scene SceneOf(Solution solution)
    {
        var network = solution.Problem.Network;
        var inside = solution.Cut.ToHashSet();
        var crossing = Enumerable
            .Range(0, inside.Count > 0 ? network.ArcCount : 0)
            .Where(arc => inside.Contains(network.Tails[arc]) != inside.Contains(network.Heads[arc]));
        return Scene.Of(
            solution.Problem,
            solution.Flows,
            crossing.Concat(solution.Cycle.Select(step => step.Arc)),
            inside
        );
    }

    public static IEnumerable<Figure> Of(Solution solution) =>
        solution.Status switch
        {
            Status.Optimal when MatrixFigures.Suit(solution.Problem) =>
            [
                MatrixFigures.Of(solution),
                .. Charts.Totals(solution),
            ],
            Status.Optimal when Summaries.Suit(solution.Problem.Network, solution.FlowColumn) =>
            [
                .. Summaries.Of(solution.Problem.Network, solution.FlowColumn),
                .. Charts.Totals(solution),
            ],
            Status.Optimal =>
            [
                Draw($"The optimal {solution.Problem.Network.AnswerName}", SceneOf(solution), Legend),
                .. Charts.Totals(solution),
            ],
            Status.Infeasible
                when solution.Cut.Count > Scene.MostArcs && solution.Problem.Network.Question.Model is null =>
                Summaries.OfCut(solution.Problem.Network, solution.Cut),
            Status.Infeasible =>
            [
                Draw(
                    "The cut",
                    SceneOf(solution),
                    "The dashed nodes must send or receive more than the dashed arcs let them."
                ),
            ],
            _ =>
            [
                Draw(
                    "The endless cycle",
                    SceneOf(solution),
                    "The dashed arcs have no limit, and together cost less than nothing."
                ),
            ],
        };

    public static IEnumerable<Figure> Of(Judgement judgement)
    {
        if (judgement.Claim is not { Status: Status.Optimal, Flows: { } flows })
            return Of(judgement.Truth!);
        string title = $"The {judgement.Problem.Network.AnswerName} that was judged";
        var plan = judgement.Problem.FlowColumn(flows);
        List<Figure> figures = MatrixFigures.Suit(judgement.Problem)
            ? [.. AsMatrix(judgement, title, plan)]
            : [.. AsNetwork(judgement, title, plan)];
        if (judgement.Truth is { Status: Status.Optimal } truth)
            figures.AddRange(Charts.Totals(truth, judgement.Gap is null ? null : ("this flow", flows)));
        return figures;
    }

    public static IEnumerable<Figure> Of(Comparison comparison)
    {
        var outcome = comparison.Chosen;
        if (outcome.Cycle is [])
            return Of(outcome.Exact);
        if (
            MatrixFigures.Suit(comparison.Problem)
            && outcome is { WrongFlows: { } chosen, Exact.Status: Status.Optimal }
        )
        {
            var plan = ($"The choice with {comparison.Arithmetic} costs", Column.Of(chosen));
            return
            [
                .. MatrixFigures.Of(comparison.Problem, plan, outcome.Exact.FlowColumn, outcome.Cycle, []),
                Digits(comparison),
            ];
        }
        var exact = Scene.Of(comparison.Problem, outcome.Exact.Flows, outcome.Cycle.Select(step => step.Arc), []);
        if (outcome.WrongFlows is not { } wrong)
            return [Draw("The cycle that changes sign", exact, "The dashed arcs have no limit."), Digits(comparison)];
        var drawing = NetworkDrawing.Of(exact, widest: 520);
        return
        [
            new(
                "The exact flow",
                drawing.ToSvg(exact),
                "The two flows differ round the dashed cycle." + exact.Excerpt,
                IsOneOfTwo: true
            ),
            new(
                $"The flow with {comparison.Arithmetic} costs",
                drawing.ToSvg(exact with { Flows = wrong }),
                Legend,
                IsOneOfTwo: true
            ),
            Digits(comparison),
            .. Charts.Totals(outcome.Exact, ("the rounded choice", wrong)),
        ];
    }

    private static IEnumerable<Figure> AsMatrix(Judgement judgement, string title, Column plan)
    {
        var best = judgement.Nearby ?? judgement.Truth;
        var optimum = !judgement.IsYes && best is { Status: Status.Optimal } ? best.FlowColumn : null;
        Violation[] broken =
        [
            .. judgement.Violations.Where(violation => violation.Amount.Abs() > judgement.AllowedMiss),
        ];
        return MatrixFigures.Of(judgement.Problem, (title, plan), optimum, judgement.Cycle, broken);
    }

    /// <summary>What is wrong, if anything is; else the flow, or a summary of it.</summary>
    private static IEnumerable<Figure> AsNetwork(Judgement judgement, string title, Column flows)
    {
        var network = judgement.Problem.Network;
        bool hasMarks = !judgement.IsYes && judgement.Violations.Count + judgement.Cycle.Count > 0;
        if (!hasMarks && Summaries.Suit(network, flows))
            return Summaries.Of(network, flows);
        var worstFirst = judgement.Violations.OrderByDescending(violation => violation.Amount.Abs());
        var broken = worstFirst.ToLookup(
            violation => violation.Constraint == Constraint.Balance,
            violation => violation.Index
        );
        var cycleArcs = judgement.Cycle.Select(step => step.Arc);
        var scene = Scene.Of(judgement.Problem, flows, cycleArcs.Concat(broken[false]), broken[true]);
        string marks = judgement switch
        {
            { Violations: not [] } => "What is dashed breaks its bound or balance. ",
            { Cycle: not [] } => "Sending flow round the dashed cycle would make it cheaper. ",
            _ => "",
        };
        return [Draw(title, scene, marks + Legend)];
    }

    private static Figure Draw(string title, Scene scene, string caption) =>
        new(title, NetworkDrawing.Of(scene).ToSvg(scene), caption + scene.Excerpt);

    /// <summary>
    /// Each side of the cycle and their difference, exact above rounded, marked from the first digit that differs.
    /// </summary>
    private static Figure Digits(Comparison comparison)
    {
        var cycle = comparison.Chosen.Cycle;
        (string Name, Step[] Steps)[] sides =
        [
            ("Arcs that gain flow", [.. cycle.Where(step => step.Forward)]),
            (
                "Arcs that lose flow",
                [.. cycle.Where(step => !step.Forward).Select(step => step with { Forward = true })]
            ),
            ("The cycle", [.. cycle]),
        ];
        Polynomial[] costs =
        [
            .. sides.SelectMany(side =>
                new[] { comparison.Problem.CostOf(side.Steps), comparison.RoundedCostOf(side.Steps) }
            ),
        ];
        string[] texts = Phrases.AlignedDecimals(costs);
        int width = texts.Max(text => text.Length);
        texts = Array.ConvertAll(texts, text => text.PadLeft(width));

        var html = new StringBuilder("<div class=\"scroll\"><table class=\"digits\">\n");
        foreach (var (row, text) in texts.Index())
        {
            bool isExact = row % 2 == 0;
            string partner = texts[isExact ? row + 1 : row - 1];
            int same = text.AsSpan().CommonPrefixLength(partner);
            html.Append($"<tr><th>{(isExact ? sides[row / 2].Name : "")}</th>");
            html.Append($"<th>{(isExact ? "exact" : "rounded")}</th>");
            html.Append($"<td>{text[..same]}<mark>{text[same..]}</mark></td></tr>\n");
        }
        return new(
            "The cycle's two costs, digit against digit",
            html.Append("</table></div>\n").ToString(),
            "Underlined from the first digit that differs."
        );
    }
}
