using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Pictures;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>How an imprecise optimum stands against its scenarios.</summary>
internal static class ScenarioView
{
    public static CommandResult Of(ScenarioStudy study) =>
        new(ExitCode.Yes)
        {
            Text = page => WriteText(page, study),
            Figures = () => [Charts.Of(study, "The scenarios' optima")],
            Tables = () => [Summary(study), Samples(study)],
            Json = json => WriteJson(json, study),
        };

    private static ResultTable Summary(ScenarioStudy study)
    {
        static ResultCell Optimum(Solution scenario) =>
            scenario.Status == Status.Optimal ? (ResultCell)scenario.Objective : "unbounded";
        return FlowTables.Summary(
            "Summary",
            ("scenarios", study.Options.Count),
            ("seed", (Rational)study.Options.Seed),
            ("alpha", study.Options.Alpha),
            ("predicted from", study.Predicted.Min),
            ("predicted to", study.Predicted.Max),
            ("lowest optimum", Optimum(study.Lowest)),
            ("highest optimum", Optimum(study.Highest)),
            ("guaranteed", study.Guaranteed ? "true" : "false"),
            ("i1", study.I1),
            ("i2", study.I2),
            ("unbounded", study.Options.Count - study.Optima.Count),
            ("left out of i2", study.LeftOutOfI2)
        );
    }

    private static ResultTable Samples(ScenarioStudy study)
    {
        ResultCell[] Row(Rational optimum) => [optimum, study.Predicted.Contains(optimum) ? "true" : "false"];
        return new("Sampled optima", ["optimum", "as predicted"], study.Optima.Select(Row)) { IsInReport = false };
    }

    private static void WriteText(TextPage page, ScenarioStudy study)
    {
        page.Headline(
            study.Guaranteed
                ? $"Guaranteed: every scenario's optimum lies in the predicted {study.Predicted.Show()}."
                : $"Not guaranteed: with every cost at its lower end the optimum is {Extreme(study.Lowest)}, "
                    + $"below the predicted {study.Predicted.Show()}."
        );
        page.Facts(Facts(study));
        if (study.Lowest.Status == Status.Unbounded)
        {
            page.Say("The scenario that escapes has every cost at its lower end.");
            SolutionText.WriteWhyNoOptimum(page, study.Lowest);
        }
        else if (!study.Guaranteed)
        {
            page.Say("The scenario that escapes sends its flow another way:");
            var changes = FlowChange.Between(study.Optimum.Flows, study.Lowest.Flows);
            FlowChange.Table(page, study.Optimum.Problem.Network, changes, "Imprecise optimum", "At lower ends");
        }
    }

    private static IEnumerable<(string, string)> Facts(ScenarioStudy study)
    {
        var problem = study.Optimum.Problem;
        int count = study.Options.Count;
        string cut = problem.Network.Kind.HasSpreads() ? $", cut at α = {study.Options.Alpha.Show()}" : "";
        yield return ("Imprecise optimum", study.Optimum.ShowTotal() + cut);
        yield return ("All scenarios", $"optima from {Extreme(study.Lowest)} to {Extreme(study.Highest)}");
        yield return ("I₁", $"{study.I1.Show()}: {study.I1 * count} of {count} sampled optima lie in the prediction");
        string i2 = NumberText.Rounded(study.I2, 6);
        yield return ("I₂", $"{i2}: the most that a sampled optimum's flow differs on an arc, weighted by its cost");
        if (study.Optima.Count != count)
            yield return ("Unbounded", $"{count - study.Optima.Count} sampled scenarios");
        if (study.LeftOutOfI2 != 0)
            yield return ("Left out of I₂", $"{study.LeftOutOfI2} that are unbounded or have no positive cost");
        foreach (var fact in TermsText.Facts(problem))
            yield return fact;
    }

    private static string Extreme(Solution scenario) =>
        scenario.Status == Status.Optimal ? scenario.Objective.Show() : "unbounded";

    private static void WriteJson(Utf8JsonWriter json, ScenarioStudy study)
    {
        static string ExactExtreme(Solution scenario) =>
            scenario.Status == Status.Optimal ? scenario.Objective[0].ToString() : "unbounded";
        json.WriteTerms(study.Optimum.Problem);
        json.WriteNumber("count", study.Options.Count);
        json.WriteNumber("seed", study.Options.Seed);
        json.WriteRational("alpha", study.Options.Alpha);
        json.WriteCost("cost", study.Optimum.Total);
        json.WriteRationals("predicted", [study.Predicted.Min, study.Predicted.Max]);
        json.WriteRational("i1", study.I1);
        json.WriteRational("i2", study.I2);
        json.WriteNumber("unbounded", study.Options.Count - study.Optima.Count);
        json.WriteNumber("leftOutOfI2", study.LeftOutOfI2);
        json.WriteString("lowestOptimum", ExactExtreme(study.Lowest));
        json.WriteString("highestOptimum", ExactExtreme(study.Highest));
        json.WriteBoolean("guaranteed", study.Guaranteed);
        if (study.Guaranteed)
            return;
        json.WriteObject("escape", () =>
        {
            json.WriteRationals("costs", study.Lowest.Problem.CrispCosts.Coefficients(0));
            json.WriteRationals("flows", study.Lowest.Flows);
            if (study.Lowest.Status == Status.Unbounded)
                json.WriteCycle("cycle", study.Lowest.Cycle);
        });
    }
}
