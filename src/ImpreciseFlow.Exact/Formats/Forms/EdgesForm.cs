using System.Globalization;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Forms;

/// <summary>
/// As programming contests have it: <c>NODES ARCS SOURCE SINK</c>, and then <c>TAIL HEAD CAPACITY COST</c> for each
/// arc. Nodes count from 1, or from 0 if one is called so. The question is as much flow as possible, at least cost.
/// </summary>
internal sealed class EdgesForm(SourceText source) : ProblemForm("edges")
{
    /// <summary>The first line counts the others.</summary>
    public override bool Fits
    {
        get
        {
            var line = new LineScanner(source.Bytes.Span);
            if (NextFields(ref line) is not [_, var arcs, _, _] || !int.TryParse(arcs, out int count))
                return false;
            for (; count > 0; count--)
            {
                if (NextFields(ref line).Count != 4)
                    return false;
            }
            return count == 0 && NextFields(ref line).Count == 0;
        }
    }

    public override bool MayBeForced => true;

    public override Problem Read(ReadOptions options)
    {
        var numbers = new NumberReader(options);
        var line = new LineScanner(source.Bytes.Span);
        try
        {
            if (NextFields(ref line) is not [var nodes, var count, var from, var to])
                throw new InputException("the first line has four numbers. Write 'NODES ARCS SOURCE SINK'.");
            int nodeCount = Integer(nodes, Limits.Nodes, "number of nodes");
            int arcCount = Integer(count, Limits.Arcs, "number of arcs");
            var terminals = (Integer(from, nodeCount, "node"), Integer(to, nodeCount, "node"));

            List<Arc> arcs = [];
            for (var fields = NextFields(ref line); fields.Count > 0; fields = NextFields(ref line))
                arcs.Add(ReadArc(fields, nodeCount, numbers));
            if (arcs.Count != arcCount)
            {
                throw new InputException(
                    $"the first line promises {Words.Count(arcCount, "arc")}, but the file has {arcs.Count}. "
                        + "Get the whole file, or correct the count."
                );
            }
            return Build(nodeCount, arcs, terminals);
        }
        catch (InputException error)
        {
            throw error.At(source.Place(line.Position));
        }
    }

    private static Problem Build(int nodes, List<Arc> arcs, (int Source, int Sink) terminals)
    {
        if (terminals.Source == terminals.Sink)
            throw new InputException("the source and the sink are the same node. Name two.");
        int[] named =
        [
            terminals.Source,
            terminals.Sink,
            .. arcs.Select(arc => arc.Tail),
            .. arcs.Select(arc => arc.Head),
        ];
        int first = Math.Min(1, named.Min());
        if (named.Max() >= nodes + first)
        {
            throw new InputException(
                $"there is a node 0 and a node {nodes}, and only {nodes} in all. Count from 0 or from 1."
            );
        }

        var shifted = arcs.ConvertAll(arc => arc with { Tail = arc.Tail - first, Head = arc.Head - first });
        var network = Network.Of(
            CostKind.Crisp,
            Column.Zeros(nodes),
            shifted,
            first == 0 ? MatrixSide.Numerals(nodes) : null
        );
        return new(network.With(new Origin { Terminals = (terminals.Source - first, terminals.Sink - first) }));
    }

    private static Arc ReadArc(List<string> fields, int nodes, NumberReader numbers)
    {
        if (fields is not [var tail, var head, var capacity, var cost])
            throw new InputException("an arc has four numbers. Write 'TAIL HEAD CAPACITY COST'.");
        Rational? limit = NumberReader.MeansUnlimited(capacity) ? null : numbers.Rational(capacity);
        var arc = new Arc(Integer(tail, nodes, "node"), Integer(head, nodes, "node"), 0, limit, numbers.Rational(cost));
        arc.Validate();
        return arc;
    }

    private static int Integer(string text, int most, string what)
    {
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) || value > most)
            throw new InputException($"{InputException.Quote(text)} is no {what}. Give an integer up to {most}.");
        return value;
    }

    /// <summary>Those of the next line that says something, or none at the end.</summary>
    private static List<string> NextFields(ref LineScanner line)
    {
        while (!line.AtEnd && line.Peek() is (byte)'\n' or (byte)'#')
            line.NextLine();
        return line.RestOfLine();
    }
}
