using System.Globalization;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Networks;

/// <summary>The rows or the columns of a matrix: each one's node, and its label.</summary>
internal sealed record MatrixSide(int[] Nodes, string[] Labels)
{
    private Dictionary<int, int>? byNode;
    private Dictionary<string, int>? byLabel;

    public int Count => Nodes.Length;

    /// <summary>The labels as integers, if they all are.</summary>
    public long[]? Numbers { get; } = AsIntegers(Labels);

    /// <summary>Whether the labels are integers, and other ones than 0, 1, ….</summary>
    public bool HasOwnNumbers => Numbers is { } numbers && numbers.Index().Any(line => line.Item != line.Index);

    public static MatrixSide From(int firstNode, string[] labels) =>
        new([.. Enumerable.Range(firstNode, labels.Length)], labels);

    /// <summary>Labels for lines that have none: 0, 1, ….</summary>
    public static string[] Numerals(int count) => [.. Enumerable.Range(0, count).Select(index => $"{index}")];

    public int? IndexOf(int node)
    {
        byNode ??= Nodes.Index().ToDictionary(line => line.Item, line => line.Index);
        return byNode.TryGetValue(node, out int index) ? index : null;
    }

    public int? Find(string label)
    {
        byLabel ??= Labels
            .Index()
            .DistinctBy(line => UnicodeForms.Key(line.Item))
            .ToDictionary(line => UnicodeForms.Key(line.Item), line => line.Index);
        return byLabel.TryGetValue(UnicodeForms.Key(label), out int index) ? index : null;
    }

    private static long[]? AsIntegers(string[] labels)
    {
        long[] numbers = new long[labels.Length];
        for (int line = 0; line < labels.Length; line++)
        {
            if (!long.TryParse(labels[line], CultureInfo.InvariantCulture, out numbers[line]))
                return null;
        }
        return numbers;
    }
}

/// <summary>
/// How a transport or assignment problem's nodes are rows and columns. Its arcs are the cells that are not forbidden.
/// </summary>
internal sealed record MatrixLayout(MatrixSide Rows, MatrixSide Columns, bool IsAssignment)
{
    /// <summary>What a flow is called here.</summary>
    public string AnswerName => IsAssignment ? "assignment" : "plan";

    public bool HasOwnNumbers => Rows.HasOwnNumbers || Columns.HasOwnNumbers;

    public bool HasCell(int tail, int head) => Rows.IndexOf(tail) is not null && Columns.IndexOf(head) is not null;

    /// <summary>Null for a node that was added.</summary>
    public string? Label(int node)
    {
        if (Rows.IndexOf(node) is { } row)
            return Rows.Labels[row];
        return Columns.IndexOf(node) is { } column ? Columns.Labels[column] : null;
    }

    /// <summary>Such as "row 2". Null for a node that was added.</summary>
    public string? Describe(int node)
    {
        if (Label(node) is not { } label)
            return null;
        return Rows.IndexOf(node) is null ? $"column {label}" : $"row {label}";
    }
}
