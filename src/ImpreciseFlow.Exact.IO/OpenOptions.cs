using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.IO;

/// <summary>How a file is read, and what is given beside it.</summary>
public sealed record OpenOptions
{
    /// <summary>Settles what a file leaves open.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>The paths of tables of nodes and supplies, for a file that has only arcs.</summary>
    public IReadOnlyList<string> NodeTables { get; init; } = [];

    /// <summary>Supplies by the nodes' names, for a file that has only arcs. A demand is negative.</summary>
    public IReadOnlyList<KeyValuePair<string, Rational>>? Supplies { get; init; }

    /// <summary>Takes each cost as its nearest double, and leaves the amounts as they are written.</summary>
    public bool CostsAsBinary64 { get; init; }

    /// <summary>Fetches a path's name and bytes. The program has its own, for standard input.</summary>
    internal Func<string, (string Name, byte[] Bytes)> Load { get; init; } = path => (path, Files.Read(path));

    internal Goal Goal { get; init; } = new();

    internal CancellationToken Cancellation { get; init; }

    /// <summary>What these options do to a problem of any format, once it is read.</summary>
    internal Problem Pose(Problem problem, string file)
    {
        var posed = (Goal with { Note = Reading.Note }).Pose(problem, file, Cancellation);
        var network = posed.Network;
        return CostsAsBinary64
            ? posed.On(network.WithCosts(network.Kind, NumberReader.AsBinary64(network.Parts)))
            : posed;
    }
}
