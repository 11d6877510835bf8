using System.Text.Json;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats.Text;

namespace ImpreciseFlow.Exact.Formats.Json;

/// <summary>
/// Records pairs of names, such as <c>[('Ada', 'north')]</c>; or triples that end in a flow, as networkx lists its
/// edges.
/// </summary>
internal static class NamedTuples
{
    /// <summary>Where all the names are numerals, only the problem can say what they are.</summary>
    public static bool Are(JsonElement list)
    {
        if (!JsonArrays.IsMatrix(list) || list[0].GetArrayLength() is not (2 or 3) || !JsonArrays.IsRegular(list))
            return false;
        return list.EnumerateArray().Any(tuple => IsWord(tuple[0]) || IsWord(tuple[1]));
    }

    public static FlowEntries Read(JsonSource json, JsonElement list)
    {
        var numbers = NumberReader.ForPrograms(json.Text.Options);
        var entries = new FlowEntries(json.Text.Place)
        {
            Spellings = PythonNames.Spellings,
            ArePairs = list[0].GetArrayLength() == 2,
        };
        json.ForEach(list, "pair", (tuple, index) =>
        {
            if (entries.ArePairs)
                entries.NextAmount.Set(index, 1, 0);
            else
                JsonArrays.Set(entries.NextAmount, index, tuple[2], numbers);
            int tail = entries.Token(JsonSource.Scalar(tuple[0]));
            entries.Add(tail, entries.Token(JsonSource.Scalar(tuple[1])), json.Offset(tuple));
        });
        return entries;
    }

    private static bool IsWord(JsonElement item) =>
        item.ValueKind == JsonValueKind.String
        && JsonSource.Scalar(item) is var text
        && !NumberReader.LooksNumeric(text.TrimStart('-'))
        && !NumberWords.IsNaN(text);
}
