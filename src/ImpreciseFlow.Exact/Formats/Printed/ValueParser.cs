using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Formats.Text;
using static ImpreciseFlow.Exact.Formats.Printed.PrintedNode;

namespace ImpreciseFlow.Exact.Formats.Printed;

/// <summary>
/// One value, as any language prints or writes it: a number, a string, or a list or map in any brackets, perhaps in a
/// wrapper. Nothing is evaluated, so a wrapper is taken only if it is known to leave its value as it is.
/// Each method returns null where the text is no such value.
/// </summary>
internal sealed partial class ValueParser(PrintedScanner scanner)
{
    /// <summary>
    /// NumPy wraps a long list near column 75. A line that ends well before that was ended on purpose.
    /// </summary>
    private const int WrapColumn = 58;

    private readonly Dictionary<string, string> constants = [];
    private readonly HashSet<string> usedWords = [];

    /// <summary>Whether a value has been given as this word.</summary>
    public bool HasUsed(string word) => usedWords.Contains(word);

    /// <summary>
    /// From here on the word stands for this number, whatever it means elsewhere, as in <c>inf = 999</c>.
    /// </summary>
    /// <exception cref="InputException">It has been used already.</exception>
    public void Define(string word, Scalar number)
    {
        if (HasUsed(word))
        {
            throw new InputException(
                $"{InputException.Quote(word)} is given a value after its use. Define it once, above."
            );
        }
        constants[word] = number.Json;
    }

    public PrintedNode? Value(int depth)
    {
        if (depth > Limits.Nesting)
            return null;
        if (scanner.Sees(Ellipsis()))
        {
            throw new InputException(
                "the array was printed with '...' in place of most of it. Print all of it, or save it with numpy.save."
            );
        }
        if (scanner.Take(Wrapper()) is { Success: true } wrapper)
            return Cast(Wrapped(depth), wrapper.Value);
        string type = scanner.Take(TypePrefix()).Value;
        return Cast(Bare(depth), type);
    }

    private PrintedNode? Bare(int depth)
    {
        int line = scanner.NextLine;
        if (scanner.Take('{'))
            return scanner.Next == '}' || scanner.Sees(Key()) ? Map(line, depth) : List(line, '}', depth);
        if (scanner.Take('['))
            return List(line, ']', depth);
        if (scanner.Take('('))
            return List(line, ')', depth) is { } tuple ? tuple with { IsTuple = true } : null;
        if (scanner.Take(Quoted()) is { Success: true } quoted)
            return new Scalar(line, PrintedNode.Quoted(Unquoted(quoted.Value)));
        return NumberOrWord();
    }

    public Scalar? NumberOrWord()
    {
        int line = scanner.NextLine;
        if (scanner.Take(Number()) is { Success: true } number)
            return new(line, AsJson(number.Groups));
        if (scanner.Take(Ratio()) is { Success: true } ratio)
            return new(line, $"\"{ratio.Groups["top"]}/{ratio.Groups["bottom"]}\"");

        string word = scanner.Take(Word()).Value;
        string unsigned = word.TrimStart('-', '+');
        usedWords.Add(unsigned);
        if (constants.TryGetValue(unsigned, out string? constant))
            return new(line, word[0] == '-' ? Negated(constant) : constant);
        if (NumberWords.IsInfinity(word.TrimStart('-')))
            return new(line, word[0] == '-' ? "\"-inf\"" : "\"inf\"");
        if (NumberWords.IsNothing(word))
            return new(line, "null");
        return word.ToLowerInvariant() switch
        {
            "true" => new(line, "true"),
            "false" => new(line, "false"),
            "nan" => new(line, "\"nan\""),
            _ => null,
        };
    }

    private static string AsJson(GroupCollection number)
    {
        string whole = number["whole"].Value.Replace("_", "", StringComparison.Ordinal);
        string fraction = number["fraction"].Value == "." ? ".0" : number["fraction"].Value;
        return $"{number["minus"]}{(whole == "" ? "0" : whole)}{fraction}{number["exponent"]}";
    }

    private static string Negated(string json)
    {
        int start = json.StartsWith('"') ? 1 : 0;
        return json[start] == '-' ? json.Remove(start, 1) : json.Insert(start, "-");
    }

    private static PrintedNode? Cast(PrintedNode? value, string type)
    {
        if (value is not null && type != "")
            IntegerTypes.RequireRoom(value, type);
        return value;
    }

    private static string Unquoted(string quoted) => Escape().Replace(quoted[1..^1], "$1");

    private PrintedNode? Wrapped(int depth)
    {
        int line = scanner.NextLine;
        var arguments = List(line, ')', depth);
        return arguments is { Items: [var only] } ? only : arguments;
    }

    /// <summary>
    /// Items have commas between them throughout, or blanks. A semicolon ends a row, and so may a line.
    /// </summary>
    private Sequence? List(int line, char closing, int depth)
    {
        List<PrintedNode> items = [];
        HashSet<int> rowEnds = [];
        HashSet<int> wraps = [];
        bool? hasCommas = null;
        bool opensOnItsOwnLine = scanner.NextLine > line;
        while (!scanner.Take(closing))
        {
            if (scanner.Take(Argument()) is { Success: true } argument)
            {
                if (argument.Value.StartsWith("dtype", StringComparison.Ordinal))
                    items.ForEach(typed => Cast(typed, argument.Value));
                scanner.Take(',');
                continue;
            }
            if (Value(depth + 1) is not { } item)
                return null;
            items.Add(item);

            int itemLine = scanner.Line;
            bool isShortLine = opensOnItsOwnLine || (wraps.Count == 0 && scanner.Column < WrapColumn);
            bool hasComma = scanner.Take(',');
            bool hasSemicolon = scanner.Take(';');
            if (scanner.Next == closing)
                continue;
            if (hasSemicolon)
            {
                rowEnds.Add(items.Count);
            }
            else if (!hasComma && scanner.NextLine > itemLine)
            {
                var ends = isShortLine || hasCommas == true ? rowEnds : wraps;
                ends.Add(items.Count);
            }
            else
            {
                hasCommas ??= hasComma;
                if (hasComma != hasCommas)
                    return null;
            }
        }
        bool hasRows = rowEnds.Count > 0 && items.TrueForAll(item => item is Scalar);
        return new(line, hasRows ? Rows(items, [.. rowEnds, .. wraps, items.Count]) : items);
    }

    private static List<PrintedNode> Rows(List<PrintedNode> items, SortedSet<int> ends)
    {
        List<PrintedNode> rows = [];
        int start = 0;
        foreach (int end in ends)
        {
            rows.Add(new Sequence(items[start].Line, items[start..end]));
            start = end;
        }
        return rows;
    }

    private Map? Map(int line, int depth)
    {
        List<(string, PrintedNode)> members = [];
        while (!scanner.Take('}'))
        {
            var key = scanner.Take(Key());
            if (!key.Success || Value(depth + 1) is not { } value)
                return null;
            if (!scanner.Take(',') && scanner.Next != '}')
                return null;

            // Any other key is as Python's str() gives it, which is how it is matched to a node.
            string name = key.Groups["name"].Value.Trim();
            bool isQuoted = Quoted().Match(name).Length == name.Length;
            members.Add((isQuoted ? Unquoted(name) : NumPyScalar().Replace(name, "$1"), value));
        }
        return new(line, members);
    }

    [GeneratedRegex(@"\G(?:\.\.\.|…|⋮)")]
    private static partial Regex Ellipsis();

    [GeneratedRegex(
        @"\G(?:defaultdict\(<[^,\n]{0,200}>,|(?:(?:np|numpy|jnp|torch)\.)?"
            + @"(?:c|(?:as|Device)?[aA]rray|[tT]ensor|matrix|[lL]ist|tuple|Vector|Some|Ok|Decimal"
            + @"|float[0-9]*|u?int[0-9]+)\()"
    )]
    private static partial Regex Wrapper();

    /// <summary>
    /// Such as Java's <c>new int[][]</c>, Node's <c>Int32Array(3)</c>, Rust's <c>vec!</c> and Julia's <c>Any</c>.
    /// </summary>
    [GeneratedRegex(
        @"\G(?:new +\w*(?: *\[[ ,]*\])+|\w+Array\([0-9]+\)|vec!|(?:Optional|Any|Bool|U?Int[0-9]+|Float[0-9]+)(?=\[))"
    )]
    private static partial Regex TypePrefix();

    [GeneratedRegex(@"\G(?:dtype|device|shape|grad_fn|requires_grad) *= *(?:\([0-9, ]*\)|[^,()\n]+)")]
    private static partial Regex Argument();

    [GeneratedRegex("""\G(?:'(?>[^'\\\n]+|\\['"\\])*'|"(?>[^"\\\n]+|\\['"\\])*")""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();

    [GeneratedRegex(
        @"\G(?:\+|(?<minus>-))?(?=\.?[0-9])(?>(?<whole>0|[1-9][0-9]*(?:_[0-9]{3})*)?"
            + @"(?<fraction>\.[0-9]*)?(?<exponent>[eE][-+]?[0-9]+)?)"
            + @"[Lnd]?(?=[\s,;)\]}#]|$)"
    )]
    private static partial Regex Number();

    [GeneratedRegex(
        @"\G(?:Fraction\((?<top>-?[0-9]+), (?<bottom>[0-9]+)\)|(?<top>-?[0-9]+)//?(?<bottom>[0-9]+)(?=[\s,;)\]}]|$))"
    )]
    private static partial Regex Ratio();

    [GeneratedRegex(@"\G[-+]?(?:∞|[A-Za-z_][\w.]*(?:::\w+)?)")]
    private static partial Regex Word();

    [GeneratedRegex(
        """\G(?<name>(?>'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|(?<open>\()|(?<-open>\))"""
            + """|(?(open)[^()'"\n]|[^:=,{}\[\]()'"\n]))+)(?(open)(?!))(?::|=>?)"""
    )]
    private static partial Regex Key();

    [GeneratedRegex(@"np\.\w+\(([^()]*)\)")]
    private static partial Regex NumPyScalar();
}
