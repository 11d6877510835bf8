using System.Globalization;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>Finds the nodes that an answer's tokens stand for, under one meaning of its numerals.</summary>
internal sealed class NodeLookup(FlowEntries entries, Network network, NodeIds meaning, int? first = null)
{
    private readonly Dictionary<(int, bool), int?> known = [];

    public NodeIds Meaning => meaning;

    /// <summary>Where numerals are the indexes of a matrix's rows and columns, the first of them.</summary>
    public int? First => first;

    /// <summary>The meanings that the user, the file and the problem leave open.</summary>
    public static IEnumerable<NodeLookup> Candidates(FlowEntries entries, Network network, AnswerHints hints)
    {
        var byMeanings = Meanings(entries, network, hints).Select(meaning => new NodeLookup(entries, network, meaning));
        if (hints.NodeIds is not null || entries.MayBePositions || network.Question.Matrix is not { } matrix)
            return byMeanings;

        static bool IsUnlabelled(MatrixSide side) => side is { Numbers: not null, HasOwnNumbers: false };
        var byIndexes = hints.Firsts.Select(first => new NodeLookup(entries, network, NodeIds.Names, first));
        if (IsUnlabelled(matrix.Rows) && IsUnlabelled(matrix.Columns))
            return byIndexes;
        if (entries.Tails.Concat(entries.Heads).Any(token => Numeral(entries.Text(token)) is null))
            return byMeanings;
        return hints.CountFrom is null ? byMeanings.Concat(byIndexes) : byIndexes;
    }

    /// <summary>Null if the problem has no such node.</summary>
    public int? Find(int token, bool isHead = false)
    {
        if (token >= 0 && !network.HasNames && first is null)
            return AtPosition(token);
        if (!known.TryGetValue((token, isHead), out int? node))
        {
            node = Find(entries.Text(token), isHead);
            known[(token, isHead)] = node;
        }
        return node;
    }

    public int? Find(string text, bool isHead = false)
    {
        if (Numeral(text) - first is { } index)
        {
            var side = isHead ? network.Question.Matrix!.Columns : network.Question.Matrix!.Rows;
            return index >= 0 && index < side.Count ? side.Nodes[index] : null;
        }
        if (meaning == NodeIds.Names || Numeral(text) is not { } numeral)
            return entries.Spellings(text).Select(name => Named(name, isHead)).FirstOrDefault(node => node is not null);
        if (entries.Legend.Count == 0 || !network.HasNames)
            return AtPosition(numeral);
        // A legend leaves out the nodes that are named by their numbers.
        // It spells names for one line, which changes a few.
        string name = entries.Legend.GetValueOrDefault(numeral, text);
        bool isInPlace = AtPosition(numeral) is { } node && SafeText.OneLine(network.NodeName(node)).Trim() == name;
        return isInPlace ? numeral - 1 : network.FindNode(name);
    }

    public InputException NoSuchNode(int token, string place)
    {
        string text = entries.Text(token);
        if (meaning == NodeIds.Positions && Numeral(text) is { } numeral && AtPosition(numeral) is null)
        {
            return new($"{place}: {text} is not a node. Number them 1 to {network.NodeCount}, in the problem's order.");
        }
        string name = InputException.Quote(entries.Legend.GetValueOrDefault(token, text));
        return new($"{place}: the problem has no node {name}. Check that this is a solution, and for this problem.");
    }

    private static NodeIds[] Meanings(FlowEntries entries, Network network, AnswerHints hints)
    {
        if (hints.NodeIds is { } only)
            return [only];
        if (!entries.MayBePositions)
            return [NodeIds.Names];
        bool hasOtherNumerals =
            network.HasNames && Enumerable.Range(0, network.NodeCount).Any(node => IsOtherNumeral(network, node));
        return hasOtherNumerals && entries.Legend.Count == 0 ? [NodeIds.Names, NodeIds.Positions] : [NodeIds.Positions];
    }

    private static int? Numeral(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private static bool IsOtherNumeral(Network network, int node) =>
        Numeral(network.NodeName(node)) is { } numeral && numeral != node + 1;

    /// <summary>A row and a column may have the same label. A tail is then the row, and a head the column.</summary>
    private int? Named(string name, bool isHead)
    {
        var side = isHead ? network.Question.Matrix?.Columns : network.Question.Matrix?.Rows;
        return side?.Find(name) is { } index ? side.Nodes[index] : network.FindNodeLike(name);
    }

    private int? AtPosition(int position) => position >= 1 && position <= network.NodeCount ? position - 1 : null;
}
