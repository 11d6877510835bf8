using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>What a picture of a plan or an assignment shows: which rows and columns, and what is marked.</summary>
internal sealed class MatrixScene
{
    private const int MostLinesWithNumbers = 8;

    /// <param name="problem">A problem that came as a matrix.</param>
    /// <param name="nodes">The rows and columns to show; null for all.</param>
    public MatrixScene(Problem problem, IReadOnlyCollection<int>? nodes = null)
    {
        Problem = problem;
        var layout = Network.Question.Matrix!;
        Rows = new(Network, layout.Rows, nodes);
        Columns = new(Network, layout.Columns, nodes);
    }

    public Problem Problem { get; }

    public Network Network => Problem.Network;

    public MatrixAxis Rows { get; }

    public MatrixAxis Columns { get; }

    /// <summary>The steps to mark: a cycle, or its beginning.</summary>
    public IReadOnlyList<Step> Cycle { get; init; } = [];

    public bool IsCycleWhole { get; init; } = true;

    public IReadOnlyList<Violation> Violations { get; init; } = [];

    public bool ShowsNumbers => Math.Max(Rows.Bands, Columns.Bands) <= MostLinesWithNumbers;

    public bool HasBands => Rows.LinesPerBand * Columns.LinesPerBand > 1;

    /// <summary>False for an arc that was added, as it is no cell.</summary>
    public bool Shows(int arc) => Rows.Shows(Network.Tails[arc]) && Columns.Shows(Network.Heads[arc]);

    public (int Row, int Column) TileOf(int arc) =>
        (Rows.BandOf(Network.Tails[arc]), Columns.BandOf(Network.Heads[arc]));

    /// <summary>For each tile that a flow uses, about how much it holds, and the arc that holds most.</summary>
    public Dictionary<(int Row, int Column), (double Amount, int Arc)> Tiles(Column flows)
    {
        Dictionary<(int, int), (double Amount, int Arc)> tiles = [];
        foreach (int arc in flows.NonZeroIndexes().Where(Shows))
        {
            double amount = Size(flows, arc);
            var (before, largest) = tiles.GetValueOrDefault(TileOf(arc), (0, arc));
            tiles[TileOf(arc)] = (before + amount, amount > Size(flows, largest) ? arc : largest);
        }
        return tiles;
    }

    /// <summary>Everything about one cell, exactly.</summary>
    public string Details(int arc, Column flows)
    {
        string cost = Network.IsForbidden(arc) ? "forbidden" : $"{Network.CostName} {Brief.ExactCostOf(Problem, arc)}";
        string ends = $"{Network.DescribeNode(Network.Tails[arc])}, {Network.DescribeNode(Network.Heads[arc])}";
        return $"{ends}: amount {NumberText.Readable(flows[arc])}, {cost}";
    }

    private static double Size(Column flows, int arc)
    {
        double estimate = Math.Abs(flows.EstimateValue(arc));
        return double.IsNaN(estimate) ? Math.Min(flows[arc].Abs().ToDouble(), 1e300) : estimate;
    }
}
