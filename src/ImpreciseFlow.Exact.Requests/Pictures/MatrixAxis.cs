using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>The rows or the columns that a picture shows. Where they are many, several share one band.</summary>
internal sealed class MatrixAxis
{
    private const int MostBands = 100;

    private readonly MatrixSide side;
    private readonly int[] lines;

    /// <summary>By node, its place among the lines; −1 if it is not shown.</summary>
    private readonly int[] places;

    /// <param name="network">The network.</param>
    /// <param name="side">Its rows or its columns.</param>
    /// <param name="nodes">Those to show; null for all.</param>
    public MatrixAxis(Network network, MatrixSide side, IEnumerable<int>? nodes)
    {
        this.side = side;
        lines = nodes is null
            ? [.. Enumerable.Range(0, side.Count)]
            : [.. nodes.Select(side.IndexOf).OfType<int>().Distinct().Order()];
        places = [.. Enumerable.Repeat(-1, network.NodeCount)];
        foreach (var (place, line) in lines.Index())
            places[side.Nodes[line]] = place;
        LinesPerBand = RoundStep((double)lines.Length / MostBands);
    }

    public int LinesPerBand { get; }

    public int Bands => (lines.Length + LinesPerBand - 1) / LinesPerBand;

    /// <summary>The first of 1, 2, 5, 10, 20, … that is at least this.</summary>
    public static int RoundStep(double least)
    {
        int power = 1;
        while (5 * power < least)
            power *= 10;
        return Array.Find([power, 2 * power, 5 * power], step => step >= least);
    }

    public bool Shows(int node) => places[node] >= 0;

    public int BandOf(int node) => places[node] / LinesPerBand;

    /// <summary>The middle of a node's line, counted in bands.</summary>
    public double PositionOf(int node) => (places[node] + 0.5) / LinesPerBand;

    public string FirstLabel(int band) => side.Labels[lines[band * LinesPerBand]];

    /// <summary>Such as "0 to 12".</summary>
    public string Range(int band)
    {
        int last = Math.Min(lines.Length, (band + 1) * LinesPerBand) - 1;
        return LinesPerBand == 1 ? FirstLabel(band) : $"{FirstLabel(band)} to {side.Labels[lines[last]]}";
    }
}
