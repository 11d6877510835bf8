using System.Text.Json;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Json;

/// <summary>
/// Reads our JSON problems, and networkx's node-link JSON, which differs only in its names and defaults.
/// </summary>
internal sealed class JsonProblemReader(JsonSource json)
{
    public const string Format = "iflow-problem/1";

    public static readonly string[] ArcLists = ["arcs", "edges", "links"];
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
        "shipsMost",
    ];

    private readonly ReadOptions options = json.Text.Options;
    private readonly NumberReader numbers = new(json.Text.Options);
    private readonly HashSet<string> noted = [];
    private readonly RecordShape shape = new();
    private Func<Field, JsonElement, string>? cellText;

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
            bool isSolution = members.ContainsKey("flows") || members.ContainsKey("status");
            string remedy = isSolution
                ? "This looks like a solution: give the problem first."
                : "Add it, or keep just one.";
            throw new InputException($"{json.Text.Name}: a problem has one list called \"arcs\". {remedy}");
        }
        json.RequireFormat(members, Format);
        foreach (var (key, value) in members)
            CheckKey(key, value);
        var network = new RecordedNetwork(options);
        if (members.ContainsKey("directed"))
            ReadGraph(members, members[arcList], network);
        else
            ReadNetwork(members, members[arcList], network);

        var built = network.Build();
        if (json.Optional(members, "shipsMost", value => value.ValueKind == JsonValueKind.True) && built.ArcCount > 0)
            built = built.With(new MaximumFlow(built.Question));
        var problem = new Problem(built, json.Optional(members, "order", ReadOrder));
        if (problem.Network.Kind == CostKind.Crisp && members.ContainsKey("weights"))
            json.Text.Note("the costs are crisp, so the weights do not apply.");
        return json.Optional(members, "weights", value => problem.With(weights: ReadWeights(value))) ?? problem;
    }

    private void ReadNetwork(OrderedDictionary<string, JsonElement> members, JsonElement arcs, RecordedNetwork network)
    {
        if (members.TryGetValue("nodes", out var nodes))
            json.ForEach(nodes, "node", (node, _) => network.AddNode(ReadRecord(node, Vocabulary.Nodes)));
        var plain = new PlainArc();
        network.Expect(arcs.ValueKind == JsonValueKind.Array ? arcs.GetArrayLength() : 0);
        json.ForEach(arcs, "arc", (arc, _) =>
        {
            if (!shape.ReadPlain(arc, plain, numbers) || !network.TryAdd(plain))
                network.AddArc(ReadRecord(arc, Vocabulary.Arcs));
        });
    }

    /// <summary>A networkx graph. Two edges that it would merge into one are refused.</summary>
    private void ReadGraph(OrderedDictionary<string, JsonElement> members, JsonElement edges, RecordedNetwork network)
    {
        var attributes = new NodeLinkAttributes(options, edges);
        bool isSimple =
            members.TryGetValue("multigraph", out var multigraph) && multigraph.ValueKind == JsonValueKind.False;
        HashSet<(string?, string?, string?)> seen = [];
        if (members.TryGetValue("nodes", out var nodes))
        {
            json.ForEach(nodes, "node", (node, _) =>
                network.AddNode(ReadAttributes(node, Vocabulary.Nodes, attributes))
            );
        }
        json.ForEach(edges, "arc", (edge, _) =>
        {
            var record = ReadAttributes(edge, Vocabulary.Arcs, attributes);
            if (isSimple)
                record[Field.Key] = null;
            bool mustBeUnique = isSimple || record[Field.Key] is not null;
            if (mustBeUnique && !seen.Add((record[Field.From], record[Field.To], record[Field.Key])))
            {
                throw new InputException(
                    "this edge stands twice, and networkx would keep one. "
                        + "Remove one, or make it a multigraph with two keys."
                );
            }
            network.AddArc(record, fromNetworkx: true);
        });
        attributes.Report(network, json.Text.Note);
    }

    private Record ReadAttributes(JsonElement item, Vocabulary vocabulary, NodeLinkAttributes attributes)
    {
        if (item.ValueKind != JsonValueKind.Object)
            throw new InputException("an object belongs here. Write it in { }.");
        cellText ??= CellText;
        if (shape.Read(item, vocabulary, numbers, cellText) is { } alike)
            return alike;
        List<(string, string)> labels = [];
        List<Field> present = [];
        var record = new Record(numbers) { Labels = labels };
        foreach (var member in item.EnumerateObject())
        {
            string name = JsonSource.Key(member);
            if (attributes.Meaning(name, item, vocabulary) is { } field && member.Value.ValueKind != JsonValueKind.Null)
                Take(record, present, field, name, member.Value);
            else if (member.Value.ValueKind == JsonValueKind.String)
                labels.Add((name, LabelText(member.Value)));
        }
        shape.Learn(item, vocabulary, present);
        return record;
    }

    /// <exception cref="InputException">Passing over this key of the document could change the problem.</exception>
    public void CheckKey(string key, JsonElement value) => json.Read(value, key, _ => RequireHarmless(key, value));

    private void RequireHarmless(string key, JsonElement value)
    {
        if (key.Equals("directed", StringComparison.OrdinalIgnoreCase) && value.ValueKind != JsonValueKind.True)
        {
            throw new InputException(
                "the graph is undirected, and flow needs directions. Save G.to_directed() instead."
            );
        }
        if (Keys.Contains(key, StringComparer.OrdinalIgnoreCase) || Vocabulary.IsIgnored(key, options))
            return;
        string? meant = Vocabulary.Resembled(key.ToLowerInvariant(), Keys);
        if (meant is null && value.ValueKind == JsonValueKind.String)
        {
            json.Text.Note($"the key {InputException.Quote(key)} is ignored.");
            return;
        }
        string advice = meant is null
            ? "A problem has arcs, nodes, order and weights"
            : $"If it means {meant}, call it that";
        throw new InputException(
            $"this key is not known. {advice}; or leave it out with {Setting.Ignore.Is($"'{key}'")}."
        );
    }

    private Record ReadRecord(JsonElement item, Vocabulary vocabulary)
    {
        cellText ??= CellText;
        if (shape.Read(item, vocabulary, numbers, cellText) is { } alike)
            return alike;
        var record = new Record(numbers);
        var members = JsonSource.Members(item);
        List<Field> present = [];
        List<(string Key, JsonElement Value)> unknown = [];
        foreach (var (key, value) in members)
        {
            bool isNameBesideId = key.Equals("name", StringComparison.OrdinalIgnoreCase) && members.ContainsKey("id");
            if (isNameBesideId || Vocabulary.IsIgnored(key, options))
                continue;
            if (vocabulary.Find(key, options, members.Keys) is { } field)
                Take(record, present, field, key, value);
            else
                unknown.Add((key, value));
        }
        record.Labels = unknown.Select(member => (member.Key, LabelText(member.Value)));
        foreach (var (key, text) in record.Labels)
        {
            if (vocabulary.RequireHarmless(key, text, present) && noted.Add(key))
                json.Text.Note($"the key {InputException.Quote(key)} is ignored.");
        }
        shape.Learn(item, vocabulary, present);
        return record;
    }

    private void Take(Record record, List<Field> present, Field field, string key, JsonElement value)
    {
        if (field == Field.Cost && value.ValueKind == JsonValueKind.Object)
        {
            foreach (var (name, number) in JsonSource.Members(value))
            {
                if (name.Equals("points", StringComparison.OrdinalIgnoreCase))
                    TakePoints(record, present, number);
                else if (!Vocabulary.IsIgnored(name, options))
                    Take(record, present, PartOfCost(name), name, number);
            }
            return;
        }
        if (present.Contains(field))
        {
            throw new InputException(
                $"'{field.Name()}' is given twice, the second time as {InputException.Quote(key)}. "
                    + $"Keep one, or leave one out with {Setting.Ignore}."
            );
        }
        present.Add(field);
        record[field] = CellText(field, value);
    }

    private void TakePoints(Record record, List<Field> present, JsonElement points)
    {
        if (points.ValueKind != JsonValueKind.Array || points.GetArrayLength() != 4)
            throw new InputException("a trapezoid has a list of four points. For a triangle, give its peak twice.");
        Take(record, present, Field.Cost, "points", points);
        record[Field.Cost] = CostCells.Points + record[Field.Cost];
    }

    private static string LabelText(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? JsonSource.Scalar(value).Trim() : "";

    private static Field PartOfCost(string name)
    {
        var part = Vocabulary.Arcs.Find(name);
        if (part is not (> Field.Cost and <= Field.Right))
        {
            throw new InputException(
                $"{InputException.Quote(name)} is no part of a cost. "
                    + "Give center and width; min and max; mean, left and right; or points."
            );
        }
        return part.Value;
    }

    private string CellText(Field field, JsonElement value)
    {
        if (
            field is Field.Supply or Field.Demand or Field.Capacity or Field.Lower
            && value.ValueKind is JsonValueKind.Array or JsonValueKind.Object
        )
        {
            throw NumberReader.ImpreciseAmount(value.GetRawText());
        }
        if (field is Field.From or Field.To or Field.Id or Field.Key)
            return ReadName(value);
        if (field == Field.Cost && value.ValueKind == JsonValueKind.Array)
            return $"[{string.Join("; ", JsonSource.Items(value).Select(item => CellText(Field.Center, item)))}]";
        // JSON's own numbers always have a point, whatever the strings beside them have.
        return value.ValueKind == JsonValueKind.Number && options.DecimalMark == DecimalMark.Comma
            ? value.GetRawText().Replace('.', ',')
            : JsonSource.Scalar(value);
    }
}
