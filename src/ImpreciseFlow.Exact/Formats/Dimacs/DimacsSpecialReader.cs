using System.Globalization;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Dimacs;

/// <summary>Reads DIMACS's assignment problems (<c>p asn</c>) and maximum flow problems (<c>p max</c>).</summary>
internal sealed class DimacsSpecialReader(SourceText source, DimacsHeader header)
{
    private readonly NumberReader numbers = new(source.Options);
    private readonly List<Arc> arcs = [];
    private readonly Dictionary<int, string> roles = [];

    private bool IsAssignment => header.Special == "asn";

    public Problem Read()
    {
        for (var line = new LineScanner(source.Bytes.Span, header.BodyOffset); !line.AtEnd; line.NextLine())
        {
            int offset = line.Position;
            try
            {
                if (!DimacsHeader.IsComment(line.Peek()))
                    ReadLine(line.RestOfLine());
            }
            catch (InputException error)
            {
                throw error.At(source.Place(offset));
            }
        }
        return InputException.Within(source.Place(header.Offset), Build);
    }

    private Problem Build()
    {
        if (arcs.Count != header.Arcs)
        {
            throw new InputException(
                $"the p line promises {Words.Count(header.Arcs, "arc")}, but the file has {arcs.Count}. "
                    + "Get the whole file, or correct the count."
            );
        }
        return IsAssignment ? Assignment() : MaximumFlow();
    }

    private void ReadLine(List<string> fields)
    {
        switch (fields)
        {
            case ["n", var node] when IsAssignment:
                roles[Node(node)] = "row";
                break;
            case ["n", var node, "s" or "t"]
                when !IsAssignment && !roles.ContainsValue(fields[2]) && !roles.ContainsKey(Node(node)):
                roles[Node(node)] = fields[2];
                break;
            case ["a", var tail, var head, var cost] when IsAssignment:
                arcs.Add(new(Node(tail), Node(head), 0, null, numbers.Polynomial(cost)));
                break;
            case ["a", var tail, var head, var capacity]:
                arcs.Add(new(Node(tail), Node(head), 0, Capacity(capacity), default));
                arcs[^1].Validate();
                break;
            default:
                string forms = IsAssignment
                    ? "'n ROW' and 'a ROW COLUMN COST'"
                    : "one 'n NODE s', one 'n NODE t', and 'a TAIL HEAD CAPACITY'";
                throw new InputException(
                    $"this is no line of a 'p {header.Special}' file, which has {forms}. Correct it."
                );
        }
    }

    private int Node(string text)
    {
        bool isNumeral = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        if (!isNumeral || number < 1 || number > header.Nodes)
        {
            throw new InputException(
                $"{InputException.Quote(text)} is not a node. The p line allows the numbers 1 to {header.Nodes}."
            );
        }
        return number - 1;
    }

    private Rational? Capacity(string text) => NumberReader.MeansUnlimited(text) ? null : numbers.Rational(text);

    private Problem Assignment()
    {
        int stray = arcs.FindIndex(arc => !roles.ContainsKey(arc.Tail) || roles.ContainsKey(arc.Head));
        if (stray >= 0)
        {
            throw new InputException(
                $"arc {stray + 1} does not go from a node with an n line to one without. Correct it, or use 'p min'."
            );
        }
        if (header.Nodes > 2L * arcs.Count + 1_000_000)
        {
            throw new InputException(
                $"{header.Nodes} nodes are far more than {arcs.Count} arcs can assign. Correct the count."
            );
        }
        var sides = Enumerable.Range(0, header.Nodes).ToLookup(roles.ContainsKey);
        MatrixSide Side(bool isRow) => new([.. sides[isRow]], [.. sides[isRow].Select(node => $"{node + 1}")]);
        var supplies = Enumerable.Range(0, header.Nodes).Select(node => (Rational)(roles.ContainsKey(node) ? 1 : -1));
        var layout = new MatrixLayout(Side(isRow: true), Side(isRow: false), IsAssignment: true);
        return new(Network.Of(CostKind.Crisp, supplies, arcs).With(new Question { Matrix = layout }));
    }

    private Problem MaximumFlow()
    {
        if (roles.Count != 2)
            throw new InputException("the source or the sink is missing. Add the lines 'n NODE s' and 'n NODE t'.");
        var ends = roles.ToDictionary(role => role.Value, role => role.Key);
        var network = Network.Of(CostKind.Crisp, Column.Zeros(header.Nodes), arcs);
        return new(network.With(new Origin { Terminals = (ends["s"], ends["t"]) }));
    }
}
