using System.Text.Json;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Formats.Json;

/// <summary>Reads our JSON problems, and networkx's node-link JSON, which differs only in its names and defaults.</summary>
internal sealed class JsonProblemReader(JsonSource json)
{
    public const string Format = "iflow-problem/1";

    private static readonly string[] ArcLists = ["arcs", "edges", "links"];
    private static readonly string[] Keys =
    [
        .. ArcLists,
        "nodes",
        "order",
        "weights",
        "format",
        "directed",
        "multigraph",
        "graph",
        "$schema",
        "name",
        "title",
        "description",
        "comment",
    ];

    private readonly ReadOptions options = json.Text.Options;
    private readonly NumberReader numbers = new(json.Text.Options);
    private readonly HashSet<string> noted = [];

    public static Weights ReadWeights(JsonElement value) =>
        value.ValueKind == JsonValueKind.String
            ? Weights.Parse(JsonSource.Scalar(value))
            : new(JsonSource.Items(value).Select(item => Polynomial.Parse(JsonSource.Scalar(item))));

    public static Order? ReadOrder(JsonElement value) => Words.Parse<Order>(JsonSource.Scalar(value), "order");

    /// <summary>A node's name. networkx writes a tuple as a list, and takes 3.0 for 3.</summary>
    public static string ReadName(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => $"({string.Join(", ", JsonSource.Items(value).Select(ReadName))})",
            JsonValueKind.Number when value.GetRawText() is [.. var whole, '.', '0'] => whole,
            _ => JsonSource.Scalar(value),
        };

    public Problem Read()
    {
        var members = json.RootMembers();
        if (Array.FindAll(ArcLists, members.ContainsKey) is not [var arcList])
        {
            throw new InputException(
                $"{json.Text.Name}: a problem has one list called \"arcs\". "
                    + (
                        members.ContainsKey("flows") || members.ContainsKey("status")
                            ? "This looks like a solution: give the problem first."
                            : "Add it, or keep just one."
                    )
            );
        }
        json.RequireFormat(members, Format);
        foreach (var (key, value) in members)
            json.Read(value, key, _ => CheckKey(key, value));

        var network = new RecordedNetwork(options);
        if (members.TryGetValue("nodes", out var nodes))
            json.ForEach(nodes, "node", (node, _) => network.AddNode(ReadRecord(node, Vocabulary.Nodes)));
        json.ForEach(members[arcList], "arc", (arc, _) =>
            network.AddArc(ReadRecord(arc, Vocabulary.Arcs), fromNetworkx: members.ContainsKey("directed"))
        );

        var problem = new Problem(network.Build(), json.Optional(members, "order", ReadOrder));
        if (problem.Network.Kind == CostKind.Crisp && members.ContainsKey("weights"))
            json.Text.Note("the costs are crisp, so the weights do not apply.");
        return json.Optional(members, "weights", value => problem.With(weights: ReadWeights(value))) ?? problem;
    }

    private bool CheckKey(string key, JsonElement value)
    {
        if (key.Equals("directed", StringComparison.OrdinalIgnoreCase) && value.ValueKind != JsonValueKind.True)
            throw new InputException("the graph is undirected, and flow needs directions. Save G.to_directed() instead.");
        if (Keys.Contains(key, StringComparer.OrdinalIgnoreCase) || Vocabulary.IsIgnored(key, options))
            return true;
        string? meant = Vocabulary.Resembled(key.ToLowerInvariant(), Keys);
        if (meant is null && value.ValueKind == JsonValueKind.String)
        {
            json.Text.Note($"the key {InputException.Quote(key)} is passed over.");
            return true;
        }
        string advice = meant is null ? "A problem has arcs, nodes, order and weights" : $"If it means {meant}, call it that";
        throw new InputException($"this key is not known. {advice}; or pass over it with --ignore '{key}'.");
    }

    private Record ReadRecord(JsonElement item, Vocabulary vocabulary)
    {
        var (record, members) = (new Record(numbers), JsonSource.Members(item));
        List<Field> present = [];
        List<(string Key, JsonElement Value)> unknown = [];
        void Take(string key, JsonElement value, bool withinCost)
        {
            if (Vocabulary.IsIgnored(key, options) || (key.Equals("name", StringComparison.OrdinalIgnoreCase) && members.ContainsKey("id")))
                return;
            switch (vocabulary.Find(key))
            {
                case null or <= Field.Cost when withinCost:
                    throw new InputException(
                        $"{InputException.Quote(key)} is no part of a cost. Give center and width; min and max; or mean, left and right."
                    );
                case null:
                    unknown.Add((key, value));
                    break;
                case Field.Cost when value.ValueKind == JsonValueKind.Object:
                    foreach (var (part, number) in JsonSource.Members(value))
                        Take(part, number, withinCost: true);
                    break;
                case { } field:
                    if (present.Contains(field))
                    {
                        throw new InputException(
                            $"'{field.Name()}' is given twice, the second time as {InputException.Quote(key)}. "
                                + "Keep one, or pass over one with --ignore."
                        );
                    }

                    present.Add(field);
                    record[field] = CellText(field, value);
                    break;
            }
        }

        foreach (var (key, value) in members)
            Take(key, value, withinCost: false);
        foreach (var (key, value) in unknown)
        {
            string text = value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? JsonSource.Scalar(value) : "";
            if (vocabulary.RequireHarmless(key, text, present) && noted.Add(key))
                json.Text.Note($"the key {InputException.Quote(key)} is passed over.");
        }
        return record;
    }

    private string CellText(Field field, JsonElement value)
    {
        if (field is Field.From or Field.To or Field.Id)
            return ReadName(value);
        if (field == Field.Cost && value.ValueKind == JsonValueKind.Array)
            return $"[{string.Join("; ", JsonSource.Items(value).Select(item => CellText(Field.Center, item)))}]";
        // JSON's own numbers always have a point, whatever the strings beside them have.
        return value.ValueKind == JsonValueKind.Number && options.DecimalMark == DecimalMark.Comma
            ? value.GetRawText().Replace('.', ',')
            : JsonSource.Scalar(value);
    }
}
