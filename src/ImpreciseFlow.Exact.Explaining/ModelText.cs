using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Explaining;

/// <summary>A model's solutions, cycles and cuts, by the names of its rows and variables.</summary>
internal static class ModelText
{
    public static void WriteValues(TextPage page, ModelMap map, Column flows)
    {
        var values = map.Values(flows);
        var model = map.Model;
        if (values.IsZero)
        {
            page.Say("Every variable is 0.");
            return;
        }
        string[] Cells(int variable) =>
            [model.Variables[variable], values[variable].Show(), model.Costs[variable].Show()];
        int[] used = [.. values.NonZeroIndexes()];
        page.Table(["Variable", ">Value", ">Objective"], used, Cells, excerptOf: TableTitles.Values);
    }

    public static void WriteCycle(TextPage page, ModelMap map, IReadOnlyList<Step> cycle) =>
        page.Table(["Variable", "Make it", ">Objective"], map.VariablesOf(cycle), change =>
            [
                map.Model.Variables[change.Variable],
                change.Rises ? "more" : "less",
                map.Model.Costs[change.Variable].Show(),
            ]
        );

    public static void WriteWhyNoOptimum(TextPage page, ModelMap map, Solution solution)
    {
        if (solution.Status == Status.Unbounded)
        {
            var gain = -solution.Problem.CostOf(solution.Cycle);
            page.Say(
                $"These variables can change together without limit, "
                    + $"and each unit improves the objective by {gain.Show()}:"
            );
            WriteCycle(page, map, solution.Cycle);
            return;
        }
        if (map.Contradiction is { } quantity)
        {
            page.Say(Words.Sentence(map.DescribeContradiction(quantity)));
            return;
        }
        var rows = map.RowsOfCut(solution.Cut);
        string subject = rows.Count == 1 ? "This row cannot hold" : "These rows cannot all hold";
        page.Say($"{subject} within the variables' bounds: {Words.Some(rows, rows.Count, TextPage.MostRows)}.");
    }
}
