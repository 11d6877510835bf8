using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Sensitivity;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>An optimum's sensitivity in each of its forms, with the verdict if it is the user's answer.</summary>
internal sealed class ExplanationView(Explanation explanation, Judgement? judgement)
{
    private Network Network => explanation.Network;

    private bool IsModel => Network.Question.Model is not null;

    public CommandResult ToResult() =>
        new(ExitCode.Yes)
        {
            Text = WriteText,
            Json = WriteJson,
            Tables = () => explanation.Prices is [] ? [ArcTable()] : [ArcTable(), PriceTable()],
            Figures = () => Figures.Of(explanation.Optimum),
        };

    public static void WriteStatus(Utf8JsonWriter json, Solution solution, Judgement? judgement)
    {
        if (judgement is not null)
            json.WriteString("verdict", judgement.Verdict.Name());
        json.WriteStrings("assumed", judgement?.Assumed ?? solution.Problem.Network.Question.Origin.Assumed);
        json.WriteString("status", solution.Status.Name());
        json.WriteTerms(solution.Problem);
    }

    private static void WriteOrNull(Utf8JsonWriter json, string name, Polynomial? cost)
    {
        if (cost is { } some)
            json.WritePolynomial(name, some);
        else
            json.WriteNull(name);
    }

    private static ResultCell Cell(Polynomial? cost) => cost is { } some ? some : default(ResultCell);

    private void WriteText(TextPage page)
    {
        if (judgement is null)
            SolutionText.WriteOptimum(page, explanation.Optimum);
        else
            JudgementText.Write(page, judgement, snapped: null, isUndecided: false);
        new ExplanationText(page, explanation).Write();
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        var optimum = explanation.Optimum;
        WriteStatus(json, optimum, judgement);
        json.WritePolynomial("objective", Network.AsStated(optimum.Objective));
        json.WriteFlows(optimum, Network.OwnArcs);
        json.WriteObjects("arcs", explanation.Arcs, arc => WriteArc(json, arc));
        if (explanation.Scope.RelativeTo is { } node)
            json.WriteString("relativeTo", Network.NodeName(node));
        json.WriteObjects(IsModel ? "rows" : "nodes", explanation.Prices, price =>
        {
            var stated = explanation.AsStated(price);
            json.WriteString(IsModel ? "row" : "node", explanation.NameOf(price));
            WriteOrNull(json, "more", stated.More);
            WriteOrNull(json, "less", stated.Less);
        });
    }

    private void WriteArc(Utf8JsonWriter json, ArcFigures arc)
    {
        var (from, to) = explanation.RangeOf(arc);
        json.WriteNumber("arc", arc.Arc + 1);
        foreach (var (field, name) in Names(arc.Arc))
            json.WriteString(field, name);
        json.WriteRational("flow", arc.Flow);
        json.WriteString("least", arc.Least?.ToString());
        json.WriteString("most", arc.Most?.ToString());
        json.WritePolynomial("cost", Network.AsStated(arc.Cost));
        WriteOrNull(json, "costFrom", from);
        WriteOrNull(json, "costTo", to);
        json.WritePolynomial("capacityValue", arc.CapacityValue);
        if (Network.Question is MaximumFlow)
            json.WriteBoolean("limitsAmount", arc.LimitsAmount);
    }

    private string[] NameFields =>
        Network.Question switch
        {
            { Model: not null } => ["variable"],
            { Matrix: not null } => ["row", "column"],
            _ => ["from", "to"],
        };

    private IEnumerable<(string Field, string Name)> Names(int arc) =>
        NameFields.Zip(
            Network.Question.Model is { } map ? [map.Model.Variables[arc]] : Phrases.ArcCells(Network, arc)[^2..]
        );

    private ResultTable ArcTable()
    {
        ResultCell[] Row(ArcFigures arc)
        {
            var (from, to) = explanation.RangeOf(arc);
            ResultCell[] names = IsModel ? [Names(arc.Arc).Single().Name] : FlowTables.ArcCells(Network, arc.Arc);
            ResultCell[] costs = [Network.AsStated(arc.Cost), Cell(from), Cell(to)];
            return [.. names, arc.Flow, arc.Least, arc.Most, .. costs, arc.CapacityValue];
        }
        string cost = Network.CostName;
        string[] figures = ["flow", "least", "most", cost, $"{cost} from", $"{cost} to", "capacity value"];
        return new(
            IsModel ? "Variables" : "Arcs",
            [.. IsModel ? NameFields : FlowTables.ArcHeaders(Network), .. figures],
            explanation.Arcs.Select(Row)
        );
    }

    private ResultTable PriceTable()
    {
        ResultCell[] Row(Price stated) => [explanation.NameOf(stated), Cell(stated.More), Cell(stated.Less)];
        return new(
            "Prices",
            [IsModel ? "row" : "node", "more", "less"],
            explanation.Prices.Select(price => Row(explanation.AsStated(price)))
        );
    }
}
