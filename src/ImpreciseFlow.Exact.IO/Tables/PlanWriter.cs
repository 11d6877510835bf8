using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>Writes a transport plan or an assignment as the matrix that it is.</summary>
internal static class PlanWriter
{
    /// <summary>The layout, or a refusal of the option that asked for a matrix.</summary>
    public static MatrixLayout RequireMatrix(Network network) =>
        network.Question.Matrix
        ?? throw new InputException(
            "the problem is no matrix, so its flow is none either. Write it as .csv, .sol or .json."
        );

    /// <summary>Every cell's amount, a row at a time. A forbidden cell has none.</summary>
    public static IEnumerable<Rational[]> Rows(Solution solution)
    {
        var network = solution.Problem.Network;
        var flows = solution.FlowColumn;
        var (rows, columns, _) = RequireMatrix(network);
        var used = flows.NonZeroIndexes().Where(arc => arc < network.OwnArcs).ToLookup(arc => network.Tails[arc]);
        foreach (int node in rows.Nodes)
        {
            var cells = new Rational[columns.Count];
            foreach (int arc in used[node])
                cells[columns.IndexOf(network.Heads[arc])!.Value] += flows[arc];
            yield return cells;
        }
    }

    public static void Write(Solution solution, ReadOptions options, Stream output)
    {
        var (rows, columns, _) = RequireMatrix(solution.Problem.Network);
        IEnumerable<string> Row(string label, Rational[] cells) =>
            cells.Select(amount => FlowTableWriter.Spell(amount, options)).Prepend(Csv.AsText(label));
        var header = columns.Labels.Select(Csv.AsText).Prepend("");
        Csv.Write(output, rows.Labels.Zip(Rows(solution), Row).Prepend(header));
    }
}
