using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Binding.Forms;

/// <summary>What a form is tried against.</summary>
/// <param name="Network">The problem's network.</param>
/// <param name="IsNamed">Whether the user asked for this form. It then fits wherever it can, however unlikely.</param>
/// <param name="First">The first index.</param>
internal sealed record FormContext(Network Network, bool IsNamed, int First)
{
    /// <summary>
    /// Whether the answer goes by the problem's own numerals, or by its order. Null if that is the same.
    /// </summary>
    public NodeIds? Ids { get; init; }

    public bool IsAssignment => Network.Question.IsAssignment;

    /// <summary>
    /// The matrix; or, if no node has arcs both in and out, the tails as rows and the heads as columns.
    /// </summary>
    public MatrixLayout? Lines => field ??= Network.Question.Matrix ?? Bipartition();

    /// <summary>Every node as a row, and as a column.</summary>
    public MatrixLayout Nodes
    {
        get
        {
            var all = Side([.. Enumerable.Range(0, Network.OwnNodes)]);
            return new(all, all, IsAssignment: false);
        }
    }

    /// <summary>The position of the line that an index stands for, or null.</summary>
    public int? Find(MatrixSide side, Rational index)
    {
        if (GoesByLabels(side))
            return side.Find(index.ToString());
        var position = index - First;
        return position.IsInteger && position >= 0 && position < side.Count ? (int)position.Numerator : null;
    }

    public InputException NoLine(MatrixSide side, Rational index, string what) =>
        new($"{index} is no {what}. Count them from {First} to {side.Count - 1 + First}.");

    /// <summary>One less than the first index stands for no line at all.</summary>
    public bool MeansNone(MatrixSide side, Rational index) => index == First - 1 && Find(side, index) is null;

    private bool GoesByLabels(MatrixSide side) => Ids == NodeIds.Names && side.Numbers is not null;

    private MatrixSide Side(int[] nodes) => new(nodes, Array.ConvertAll(nodes, Network.NodeName));

    private MatrixLayout? Bipartition()
    {
        int[] tails = [.. Network.Tails.Take(Network.OwnArcs).Distinct().Order()];
        int[] heads = [.. Network.Heads.Take(Network.OwnArcs).Distinct().Order()];
        return tails.Intersect(heads).Any() ? null : new(Side(tails), Side(heads), IsAssignment: false);
    }
}
