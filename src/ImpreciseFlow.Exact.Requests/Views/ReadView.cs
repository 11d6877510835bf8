using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>What was understood of a problem, and perhaps of its answer. It judges nothing.</summary>
internal sealed class ReadView(Problem problem, Claim? claim)
{
    private Network Network => problem.Network;

    private IEnumerable<string> Assumed => Network.Question.Origin.Assumed.Concat(claim?.Assumed ?? []);

    /// <summary>The member <c>read</c> of a result. A problem that came from a case has none.</summary>
    public static void WriteForms(Utf8JsonWriter json, Network network, Claim? claim)
    {
        if (network.Question.Origin.Form is not { } form)
            return;
        json.WriteStartObject("read");
        json.WriteString("problem", form);
        if (claim is not null)
            json.WriteString("answer", claim.Form);
        if (claim?.CountsFrom is { } first)
            json.WriteNumber("countFrom", first);
        json.WriteEndObject();
    }

    public CommandResult ToResult() => new(ExitCode.Yes) { Text = WriteText, Json = WriteJson };

    private void WriteText(TextPage page)
    {
        page.Headline($"Read: {(Network.Question.Origin.Form is null ? "a case" : ReadText.Of(Network))}.");
        page.Facts(Facts());
        int[] suppliers = [.. Network.Supplies.NonZeroIndexes().Where(node => node < Network.OwnNodes)];
        if (suppliers.Length > 0 && !Network.Question.IsAssignment)
            page.Table(["Node", ">Supply"], suppliers, node => [Network.NodeName(node), Network.Supply(node).Show()]);

        // The answer's flows are for the network with the forbidden cells that it uses.
        var settled = claim?.Settle(problem) ?? problem;
        var network = settled.Network;
        string[] Bounds(int arc) => [network.Lowers[arc].Show(), network.Capacity(arc)?.Show() ?? "∞"];
        string[] flowHeader = claim?.Flows is null ? [] : [">Flow"];
        string[] Flow(int arc) => claim?.Flows is { } flows ? [flows[arc].Show()] : [];
        page.Table(
            [.. Phrases.ArcHeaders(network), ">Lower", ">Capacity", $"Unit {network.CostName}", .. flowHeader],
            [.. Enumerable.Range(0, network.OwnArcs)],
            arc => [.. Phrases.ArcCells(network, arc), .. Bounds(arc), settled.UnitCost(arc), .. Flow(arc)],
            whereAll: "--out writes"
        );
    }

    private IEnumerable<(string, string)> Facts()
    {
        yield return ("Costs", Network.Kind.Name() + (Network.Question.Maximizes ? ", as gains" : ""));
        if (Network.Question is MaximumFlow)
            yield return ("Question", "as much flow as possible, at least cost");
        if (claim is not null)
        {
            yield return ("Answer", claim.Meaning!);
            foreach (var amount in claim.PrintedAmounts)
                yield return ("Its amount", amount.Value.Show());
            foreach (var total in claim.PrintedTotals)
                yield return ("Its total", Network.AsStated(total.Value).Show());
            if (claim.Unchecked.Count > 0)
                yield return ("Passed over", string.Join("; ", claim.Unchecked));
        }
        foreach (string sentence in Assumed)
            yield return ("Assumed", sentence);
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        WriteForms(json, Network, claim);
        json.WriteNumber("nodes", Network.OwnNodes);
        json.WriteNumber("arcs", Network.OwnArcs);
        json.WriteStrings("assumed", Assumed);
        json.WriteStrings("unchecked", claim?.Unchecked ?? []);
    }
}
