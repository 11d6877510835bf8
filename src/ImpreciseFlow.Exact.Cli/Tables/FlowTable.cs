using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Cli.Tables;

/// <summary>Flows as a table with the columns from, to and flow.</summary>
internal static class FlowTable
{
    public static Claim Read(List<Table> tables, Problem problem, ReadOptions options)
    {
        var table = TableProblem.Choose(tables, "flows", Header) ?? throw new InputException($"{tables[0].Name}: this is not a solution. "
            + "Give DIMACS with 's COST' and 'f TAIL HEAD FLOW' lines, JSON with \"flows\", or a table with the headers from, to and flow.");
        int header = Header(table);
        // Sorting in a spreadsheet must not swap parallel arcs: an "arc" column restores the order.
        if (Array.FindIndex(table.Rows[header].Cells, name => Vocabulary.Normalise(name) == "arc") is >= 0 and var numbered)
            table = table with { Rows = [.. table.Rows[..(header + 1)], .. table.Rows[(header + 1)..].OrderBy(row => int.TryParse(row[numbered], out int number) ? number : 0)] };

        var listing = new FlowListing(problem.Network, table.Place);
        int Node(string name) => (name.StartsWith('\'') ? problem.Network.FindNode(name[1..]) : null) ?? listing.NodeNamed(name);
        table.ForEachRecord(header, Vocabulary.Flows, options, (record, row) =>
        {
            listing.Amounts.Set(listing.Count, record.Number(Field.Flow));
            listing.Add(Node(record.Text(Field.From)), Node(record.Text(Field.To)), row.Number);
        });
        return new() { Flows = listing.ToFlows(problem, note => options.Note?.Invoke($"{table.Name}: {note}")) };
    }

    /// <summary>Without an optimum there are no flows to list, and the table says only that, so that it cannot pass for a zero flow.</summary>
    public static void Write(Solution solution, int arcCount, Stream output) => Csv.Write(output, solution.Status != Status.Optimal
        ? [["status"], [solution.Status.Name()]]
        : Enumerable.Range(0, arcCount)
            .Select(arc => Phrases.ArcCells(solution.Problem.Network, arc).Select(Csv.AsText).Append(NumberText.ExactDecimal(solution.Flows[arc]) ?? solution.Flows[arc].ToString()))
            .Prepend(["arc", "from", "to", "flow"]));

    private static int Header(Table table) => table.FindHeader(Vocabulary.Flows, fields => fields.Count == 3);
}
