using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats.Text;
using static ImpreciseFlow.Exact.Formats.Printed.PrintedNode;

namespace ImpreciseFlow.Exact.Formats.Printed;

/// <summary>
/// What a program printed, or its source has: values one after another, perhaps with names, or bare lines of numbers.
/// </summary>
/// <param name="Value">All of it as one value. Several names make a map.</param>
/// <param name="Grouping">What its brackets said that JSON's cannot.</param>
/// <param name="Title">The name before it, if it is one value.</param>
internal sealed partial record PrintedText(PrintedNode Value, Grouping Grouping, string? Title = null)
{
    /// <summary>The key of a value that has no name, among others that have.</summary>
    public const string Unnamed = "result";

    /// <summary>Whether it has the marks of R, Octave, MATLAB or Julia, which count from 1.</summary>
    public bool CountsFromOne { get; private init; }

    /// <summary>Null if the text is something else.</summary>
    /// <param name="source">The text.</param>
    /// <param name="takesBareLines">Whether lines of numbers alone count. If not, they are left to be a table.</param>
    /// <exception cref="InputException">Part of an array was left out in printing.</exception>
    public static PrintedText? Parse(SourceText source, bool takesBareLines)
    {
        // Most tables show in their first line that they are none of this, which spares decoding them.
        string first = source.Start.Split('\n').FirstOrDefault(line => line.Trim() is not ("" or ['#', ..]), "");
        if (!first.Any("[({=:<$".Contains) && (!takesBareLines || first.AsSpan().ContainsAny(",;")))
            return null;

        string text = Macro().Replace(source.ToString(), AsDefinition);
        if (Parts(new(text)) is not [_, ..] parts)
            return null;
        if (parts is [{ IsBare: true, Value: Sequence lines }] && (!takesBareLines || HasPandasHeader(lines, first)))
            return null;
        return Join(parts) is { } joined ? joined with { CountsFromOne = OneBasedMarks().IsMatch(text) } : null;
    }

    private static bool IsNumberWord(string word) => NumberWords.IsInfinity(word) || NumberWords.IsNothing(word);

    /// <summary>To other languages, C's macro is a comment. It matters if it takes a word that has a meaning.</summary>
    private static string AsDefinition(Match macro) =>
        IsNumberWord(macro.Groups["name"].Value) ? $"{macro.Groups["name"]} = " : macro.Value;

    /// <summary>pandas indents a line of column labels, which lacks the index.</summary>
    private static bool HasPandasHeader(Sequence lines, string firstLine) =>
        firstLine.StartsWith(' ')
        && lines.Items is [Sequence top, Sequence next, ..]
        && top.Items.Count == next.Items.Count - 1;

    private static List<Part>? Parts(PrintedScanner scanner)
    {
        var parser = new ValueParser(scanner);
        List<Part> parts = [];
        while (scanner.Next != '\0')
        {
            int line = scanner.NextLine;
            var name = scanner.Take(Name());
            scanner.Take(JuliaHeading());
            var rows = new BareRows(scanner, parser);
            bool isBare = rows.AreNext;
            var value = isBare ? rows.Read(isOneLine: name.Success && scanner.NextLine == line) : parser.Value(0);
            // Words in quotes that stand side by side head a table.
            if (value is null || (value is Scalar { Json: ['"', ..] } && !isBare && !name.Success))
                return null;
            if (name.Success && value is Scalar number)
                parser.Define(name.Groups["name"].Value, number);
            parts.Add(new(name.Success ? name.Groups["name"].Value : null, value, isBare && !rows.HadMargins));

            // Between bare numbers, a comma or a semicolon is a table's, and may be a decimal mark.
            bool isSeparated = scanner.Take(',') || scanner.Take(';');
            if (isSeparated && isBare && rows.AreNext)
                return null;
        }
        parts.RemoveAll(part =>
            part is { Name: { } name, Value: Scalar } && (parser.HasUsed(name) || IsNumberWord(name))
        );
        return parts;
    }

    private static PrintedText? Join(List<Part> parts)
    {
        // A word means nothing without its name, as a status does not.
        if (parts is [var only] and not [{ Name: not null, Value: Scalar { Json: ['"', >= 'a', ..] } }])
            return new(only.Value, only.IsBare ? Grouping.Lines : GroupingOf(only.Value), only.Name);
        if (parts.TrueForAll(part => part.Name is null))
            return JoinUnnamed(parts);

        // A document below some remarks is not one more of them.
        if (parts.Exists(part => part is { Name: null, Value: Map }))
            return null;
        var members = parts.ConvertAll(part => (part.Name ?? Unnamed, part.Value));
        return new(new Map(parts[0].Value.Line, members), parts.Max(part => GroupingOf(part.Value)));
    }

    /// <summary>Lists that each have a line are a matrix's rows. Those on one line are a tuple.</summary>
    private static PrintedText? JoinUnnamed(List<Part> parts)
    {
        var values = parts.ConvertAll(part => part.Value);
        int lines = values.DistinctBy(value => value.Line).Count();
        if (lines > 1 && lines < values.Count(value => value is Sequence))
            return null;
        var all = new Sequence(values[0].Line, values, IsTuple: lines == 1);
        return new(all, GroupingOf(all));
    }

    private static Grouping GroupingOf(PrintedNode value)
    {
        if (value is not Sequence sequence)
            return Grouping.Lists;
        if (!sequence.IsTuple && sequence.Items is [Sequence { IsTuple: true }, ..])
            return Grouping.ListOfTuples;
        if (!sequence.IsTuple)
            return Grouping.Lists;
        var lists = sequence.Items.OfType<Sequence>().ToList();
        if (lists is [var only])
            return GroupingOf(only);
        return lists.Count > 0 && !lists[0].IsTuple ? Grouping.TupleOfLists : Grouping.Lists;
    }

    /// <summary>R's <c>$x</c>, <c>Total cost:</c>, or a declaration such as <c>int cost[3][3] =</c>.</summary>
    [GeneratedRegex(
        @"\G(?:\$(?<name>[\w.]+)|(?<name>[A-Za-z][\w ]{0,40}):(?!:)"
            + @"|(?:[A-Za-z][\w:<>\[\],*&]{0,60} +){0,4}(?<name>[A-Za-z_][\w.]*)(?:\[\w*\])* *(?:=|<-))"
    )]
    private static partial Regex Name();

    [GeneratedRegex(@"\G[0-9]+(?:-element|×[0-9]+) \w*(?:Vector|Matrix|Array)[^:\n]*:")]
    private static partial Regex JuliaHeading();

    [GeneratedRegex(@"^ *# *define +(?<name>\w+) ", RegexOptions.Multiline)]
    private static partial Regex Macro();

    [GeneratedRegex(
        @"^ *\[1,?\] |^\w+ =\r?\n\r?\n|\A {3}[0-9](?: {3}[0-9])+\s*\z|^[0-9]+(?:-element|×[0-9]+) ",
        RegexOptions.Multiline
    )]
    private static partial Regex OneBasedMarks();

    private sealed record Part(string? Name, PrintedNode Value, bool IsBare);
}
