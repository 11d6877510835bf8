using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Formats.Records;

/// <summary>Makes a network of records, so that JSON and tables give each field the same meaning. Nodes come before arcs.</summary>
internal sealed class RecordedNetwork(ReadOptions options)
{
    private readonly NetworkBuilder builder = new();
    private int listedNodes;

    public void AddNode(Record record) => AddNode(record.Text(Field.Id), record.NumberOrZero(Field.Supply) - record.NumberOrZero(Field.Demand));

    public void AddNode(string name, Rational supply)
    {
        builder.AddNode(name, supply);
        listedNodes++;
    }

    public void AddArc(Record record, Cost? defaultCost = null)
    {
        var (from, to) = (record.Text(Field.From), record.Text(Field.To));
        var cost = CostCells.Read(record, options.Lists) ?? defaultCost
            ?? throw new InputException("the arc has no cost. Give cost; center and width; min and max; or mean, left and right.");
        Rational? capacity = record[Field.Capacity] is { } text && !NumberReader.MeansUnlimited(text) ? record.Number(Field.Capacity) : null;
        builder.AddArc(from, to, cost, capacity, record.NumberOrZero(Field.Lower));
    }

    public Network Build()
    {
        var network = builder.Build();
        if (listedNodes == 0)
            return network;
        var passedThrough = network.Tails.Intersect(network.Heads).ToHashSet();
        string[] deadEnds = [.. Enumerable.Range(listedNodes, network.NodeCount - listedNodes).Where(node => !passedThrough.Contains(node)).Select(network.NodeName)];
        if (deadEnds.Length > 0)
            options.Note?.Invoke($"no flow can pass through {Words.Some(deadEnds.Select(name => InputException.Quote(name)), deadEnds.Length)}, which only arcs name. Check the spelling.");
        return network;
    }

}
