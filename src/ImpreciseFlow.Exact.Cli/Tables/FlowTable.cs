using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Cli.Tables;

/// <summary>Flows as a table with the columns from, to and flow, and perhaps arc.</summary>
internal static class FlowTable
{
    public static Claim Read(List<Table> tables, Problem problem, ReadOptions options)
    {
        var table = TableProblem.Choose(tables, "flows", Header)
            ?? throw new InputException(
                $"{tables[0].Name}: this is not a solution. "
                    + "Give DIMACS with 's COST' and 'f TAIL HEAD FLOW' lines, JSON with \"flows\", or a table with the headers from, to and flow."
            );
        var (network, header) = (problem.Network, Header(table));
        int numbered = Array.FindIndex(table.Rows[header].Cells, name => Vocabulary.Normalise(name) == "arc" && !Vocabulary.IsIgnored(name, options));
        var (listing, byNumber, seen) = (new FlowListing(network, table.Place), new ColumnBuilder(network.ArcCount), new HashSet<int>());
        int Node(string name) => (name.StartsWith('\'') ? network.FindNode(name[1..]) : null) ?? listing.NodeNamed(name);
        table.ForEachRecord(header, Vocabulary.Flows, options, (record, row) =>
        {
            var (tail, head, flow) = (Node(record.Text(Field.From)), Node(record.Text(Field.To)), record.Number(Field.Flow));
            if (numbered < 0)
            {
                listing.Amounts.Set(listing.Count, flow);
                listing.Add(tail, head, row.Number);
                return;
            }
            // A number tells parallel arcs apart, however the rows were sorted or filtered.
            int arc = ArcNumbered(row[numbered], network);
            if (arc < 0 || (network.Tails[arc], network.Heads[arc]) != (tail, head) || !seen.Add(arc))
            {
                throw new InputException(
                    $"{InputException.Quote(row[numbered])} is not the number of an arc between these nodes, or is there twice. "
                        + "Number the arcs from 1 in the problem's order, or give --ignore arc."
                );
            }
            byNumber.Set(arc, flow);
        });
        return new()
        {
            Flows =
                numbered >= 0 ? byNumber.Build(network.ArcCount) : listing.ToFlows(problem, note => options.Note?.Invoke($"{table.Name}: {note}")),
        };
    }

    /// <summary>Without an optimum there are no flows to list, and the table says only that, so that it cannot pass for a zero flow.</summary>
    public static void Write(Solution solution, int arcCount, ReadOptions options, Stream output)
    {
        // A decimal where the same options would read it back exactly, and else a fraction, which they always do.
        string Spell(Rational flow) =>
            NumberText.ExactDecimal(flow) is { } text && (!options.AsBinary64 || BinaryFormat.Binary64.Round(flow) == flow)
                ? text.Replace('.', options.DecimalMark == DecimalMark.Comma ? ',' : '.')
                : $"{flow.Numerator}/{flow.Denominator}";
        var rows = Enumerable
            .Range(0, arcCount)
            .Select(arc => Phrases.ArcCells(solution.Problem.Network, arc).Select(Csv.AsText).Append(Spell(solution.Flows[arc])));
        Csv.Write(
            output,
            solution.Status == Status.Optimal
                ? rows.Prepend(["arc", "from", "to", "flow"])
                :
                [
                    ["status"],
                    [solution.Status.Name()],
                ]
        );
    }

    private static int ArcNumbered(string cell, Network network) =>
        NumberReader.LooksNumeric(cell) && Rational.Parse(cell) is { IsWhole: true } number && number >= 1 && number <= network.ArcCount
            ? (int)number.Numerator - 1
            : -1;

    private static int Header(Table table) => table.FindHeader(Vocabulary.Flows, fields => fields.Count == 3);
}
