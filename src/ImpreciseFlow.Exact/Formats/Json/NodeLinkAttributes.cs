using System.Text.Json;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Json;

/// <summary>
/// Which attributes of a networkx graph count. Its flow solvers read demand, capacity and weight, spelt just so, and
/// nothing else. It has no imprecise costs, so in a graph without weights a complete set of their parts can only be
/// meant for us.
/// </summary>
internal sealed class NodeLinkAttributes(ReadOptions options, JsonElement edges)
{
    private static readonly string[][] ImpreciseForms =
    [
        ["center", "width"],
        ["min", "max"],
        ["mean", "left", "right"],
        ["center", "width", "left", "right"],
    ];

    private readonly bool hasWeights =
        edges.ValueKind == JsonValueKind.Array
        && edges
            .EnumerateArray()
            .Any(edge => edge.ValueKind == JsonValueKind.Object && edge.TryGetProperty("weight", out _));
    private readonly HashSet<Field> inUse = [];
    private readonly OrderedDictionary<string, Field?> ignored = [];

    /// <summary>Null if the attribute is ignored.</summary>
    public Field? Meaning(string name, JsonElement owner, Vocabulary vocabulary)
    {
        if (Vocabulary.IsIgnored(name, options))
            return null;
        if (vocabulary.Assigned(name, options) is { } assigned)
        {
            inUse.Add(Role(assigned));
            return assigned;
        }
        var meaning = vocabulary.Find(name);
        bool hasOtherColumn = options.Columns.Keys.Any(field =>
            vocabulary.Find(field) is { } given && Role(given) == Role(meaning ?? Field.Flow)
        );
        if (!Counts(name, owner, vocabulary) || hasOtherColumn)
        {
            ignored.TryAdd(name, meaning);
            return null;
        }
        inUse.Add(Role(meaning!.Value));
        return meaning;
    }

    /// <summary>
    /// An ignored attribute that looks like one that the graph lacks may be what its solver was told to read. That is
    /// an assumption.
    /// </summary>
    public void Report(RecordedNetwork network, Action<string> note)
    {
        foreach (var (name, meaning) in ignored)
        {
            bool mayBeMeant =
                meaning is Field.Cost or Field.Capacity or Field.Lower or Field.Supply or Field.Demand
                && !inUse.Contains(Role(meaning.Value));
            if (mayBeMeant)
            {
                network.Assume(
                    $"the attribute {InputException.Quote(name)} is ignored, as networkx ignores it. "
                        + $"If it counts, {Remedy(meaning!.Value, name)}"
                );
            }
            else
            {
                note($"the attribute {InputException.Quote(name)} is ignored.");
            }
        }
    }

    private bool Counts(string name, JsonElement owner, Vocabulary vocabulary)
    {
        if (vocabulary == Vocabulary.Nodes)
            return name is "id" or "demand" || (name == "name" && !owner.TryGetProperty("id", out _));
        return name is "source" or "target" or "key" or "capacity" or "weight"
            || (!hasWeights && IsImprecisePart(name, owner));
    }

    private static string Remedy(Field meaning, string name) =>
        $"give {Setting.Column.Is($"'{meaning.Name()}={name}'")}";

    private static Field Role(Field field) =>
        field switch
        {
            Field.Supply => Field.Demand,
            >= Field.Cost and <= Field.Right => Field.Cost,
            _ => field,
        };

    private static bool IsImprecisePart(string name, JsonElement edge) =>
        (name == "cost" && edge.GetProperty(name).ValueKind == JsonValueKind.Object)
        || ImpreciseForms.Any(form => form.Contains(name) && form.All(part => edge.TryGetProperty(part, out _)));
}
