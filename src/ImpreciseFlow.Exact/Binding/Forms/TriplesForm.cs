using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding.Forms;

/// <summary>
/// A row, a column and an amount, for each cell in use; or an arc's two ends and its flow. Beside an assignment's pair,
/// the third number may be its cost instead.
/// </summary>
internal sealed class TriplesForm() : AnswerForm("triples", "triples of two ends and an amount")
{
    public override bool HasIndexes => true;

    public override bool IsUnusual => true;

    public override bool MayMeanLabels(StatedArrays data, FormContext context) =>
        Triples(data, context) is not null && Ends(context).HasOwnNumbers;

    public override Fit<Placement> Read(StatedArrays data, FormContext context)
    {
        if (Triples(data, context) is not { } triples || Cells(triples, context) is not { } cells)
            return Fit<Placement>.NotMine;
        bool areCosts =
            context.IsAssignment && cells.Exists(cell => cell.Amount != 1) && AreCosts(cells, context.Network);
        var amounts = areCosts ? cells.Select(cell => cell with { Amount = 1 }) : cells;

        bool isPlain = context.IsNamed || data.Grouping == Grouping.ListOfTuples;
        string? doubt = isPlain
            ? null
            : $"each line of the answer has two ends and an amount. To be sure, give {Setting.AnswerAs.Is("triples")}";
        return Placement.OfCells(context.Network, amounts).With(placement => placement with { Assumption = doubt });
    }

    private static MatrixLayout Ends(FormContext context) => context.Network.Question.Matrix ?? context.Nodes;

    private static NumberArray? Triples(StatedArrays data, FormContext context)
    {
        if (data is { Grouping: Grouping.Lines, Items: [{ Shape: [3], Gaps: [] } line] })
            return line;
        if (data.Matrix is not { Shape: [_, 3], Stored: null, Gaps: [] } matrix)
            return null;
        bool isPlainlyAPlan = !NumberArray.IsCounting(matrix.RowLabels) || !NumberArray.IsCounting(matrix.ColumnLabels);
        return context.IsNamed || !isPlainlyAPlan ? matrix : null;
    }

    /// <summary>Null if an end names nothing, or a cell stands twice: the data are then something else.</summary>
    private static List<(int Tail, int Head, Rational Amount)>? Cells(NumberArray triples, FormContext context)
    {
        var (rows, columns, _) = Ends(context);
        List<(int Tail, int Head, Rational Amount)> cells = [];
        foreach (var triple in triples.Values.Chunk(3))
        {
            if (context.Find(rows, triple[0]) is not { } row || context.Find(columns, triple[1]) is not { } column)
                return null;
            cells.Add((rows.Nodes[row], columns.Nodes[column], triple[2]));
        }
        return cells.DistinctBy(cell => (cell.Tail, cell.Head)).Count() == cells.Count ? cells : null;
    }

    private static bool AreCosts(List<(int Tail, int Head, Rational Amount)> cells, Network network)
    {
        var unseen = cells.ToDictionary(cell => (cell.Tail, cell.Head), cell => (Cost)cell.Amount);
        for (int arc = 0; arc < network.OwnArcs; arc++)
        {
            var ends = (network.Tails[arc], network.Heads[arc]);
            if (unseen.TryGetValue(ends, out var stated) && stated == network.AsStated(network.Arc(arc).Cost))
                unseen.Remove(ends);
        }
        return unseen.Count == 0;
    }
}
