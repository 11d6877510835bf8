using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Records;

/// <summary>What a table's column or a JSON key can mean.</summary>
internal enum Field
{
    From,
    To,
    Lower,
    Capacity,
    Cost,
    Center,
    Width,
    Min,
    Max,
    Mean,
    Left,
    Right,
    Key,
    Id,
    Supply,
    Demand,
    Arc,
    Flow,
}

/// <summary>
/// The common names of the fields of arcs, nodes or flows, and what to do with a name that is none of them.
/// </summary>
internal sealed partial class Vocabulary
{
    private static readonly Dictionary<Field, string> Synonyms = new()
    {
        [Field.From] =
            "from source tail origin src start fromnode u startnode startnodes sourcenode tailnode originnode fromid "
            + "sourceid",
        [Field.To] =
            "to target head destination dest dst end tonode v endnode endnodes targetnode headnode destinationnode "
            + "toid targetid",
        [Field.Lower] = "lower lowerbound lb minflow mincapacity capacitymin",
        [Field.Capacity] = "capacity cap upper upperbound ub maxflow maxcapacity capacitymax capacities",
        [Field.Cost] = "cost weight unitcost costperunit price costs unitcosts",
        [Field.Center] = "center centre midpoint costcenter",
        [Field.Width] = "width halfwidth radius costwidth",
        [Field.Min] = "min mincost costmin",
        [Field.Max] = "max maxcost costmax",
        [Field.Mean] = "mean costmean",
        [Field.Left] = "left leftspread costleft",
        [Field.Right] = "right rightspread costright",
        [Field.Key] = "key",
        [Field.Id] = "id node nodeid name site location",
        [Field.Supply] = "supply balance netsupply supplies supplydemand",
        [Field.Demand] = "demand demands",
        [Field.Arc] = "arc",
        [Field.Flow] = "flow amount quantity flows mass",
    };

    public static readonly Vocabulary Arcs = new(
        [.. Enum.GetValues<Field>().Where(field => field <= Field.Key)],
        "min max low upper bound cap limit least most cost spread"
    );

    public static readonly Vocabulary Nodes = new([Field.Id, Field.Supply, Field.Demand], "suppl demand");

    public static readonly Vocabulary Flows = new(
        [.. Enum.GetValues<Field>().Where(field => field is <= Field.Key or >= Field.Arc)],
        ""
    );

    private static readonly string[] Labels =
    [
        "id",
        "name",
        "key",
        "arc",
        "label",
        "note",
        "notes",
        "comment",
        "description",
    ];

    private readonly Dictionary<string, Field> fields = [];
    private readonly string[] telltales;

    private Vocabulary(Field[] meanings, string telltales)
    {
        foreach (var meaning in meanings)
        {
            foreach (string name in Synonyms[meaning].Split(' '))
                fields[name] = meaning;
        }
        this.telltales = telltales.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>
    /// Letter case, spacing and a unit in brackets do not matter: <c>Unit Cost (€)</c> is <c>unitcost</c>. "(min)" is
    /// no unit.
    /// </summary>
    public static string Normalise(string name)
    {
        string[] pieces =
        [
            .. name.Split('(', '[')
                .Select(piece => string.Concat(piece.Where(char.IsLetterOrDigit)).ToLowerInvariant()),
        ];
        return pieces is [_, "min" or "max" or "lower" or "upper", ..] ? pieces[0] + pieces[1] : pieces[0];
    }

    /// <summary>The known name that this one is probably a slip for: one edit away, or two if it is long.</summary>
    public static string? Resembled(string name, IEnumerable<string> known) =>
        known.FirstOrDefault(candidate =>
            candidate.Length > 2 && name.Length < 40 && EditDistance(name, candidate) <= (candidate.Length >= 8 ? 2 : 1)
        );

    public static bool IsIgnored(string name, ReadOptions options) =>
        options.Ignored.Any(ignored => ignored.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    public Field? Find(string name) =>
        name is not [>= '0' and <= '9', ..]
        && (fields.TryGetValue(name, out var field) || fields.TryGetValue(Normalise(name), out field))
            ? field
            : null;

    /// <summary>The field that the user gave this name with --column, if it is one of these.</summary>
    public Field? Assigned(string name, ReadOptions options)
    {
        foreach (var (field, header) in options.Columns)
        {
            if (header.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase) && Find(field) is { } meaning)
            {
                options.MetColumn?.Invoke(field);
                return meaning;
            }
        }
        return null;
    }

    /// <summary>
    /// What the user assigned comes first. A field that has its column so is not looked for under its usual names.
    /// </summary>
    public Field? Find(string name, ReadOptions options, IEnumerable<string> siblings)
    {
        if (options.Columns.Count == 0)
            return Find(name);
        if (Assigned(name, options) is { } assigned)
            return assigned;
        return Find(name) is { } usual && !siblings.Any(other => Assigned(other, options) == usual) ? usual : null;
    }

    /// <summary>
    /// Refuses an unknown name if ignoring it could change the answer: it looks like a slip for a field that is
    /// missing, or it holds numbers that a missing field might be meant by. True if ignoring it deserves a note.
    /// </summary>
    public bool RequireHarmless(string name, string value, IReadOnlyCollection<Field> present)
    {
        string plain = Normalise(name);
        if (Labels.Contains(plain) || this == Flows)
            return false;
        if (Find(name) is not null)
            return true;
        string remedy =
            $"or give {Setting.Column.Is($"'FIELD={name}'")}; or leave it out with {Setting.Ignore.Is($"'{name}'")}.";
        var namesOfMissing = fields
            .Where(entry => entry.Value != Field.Key && !present.Contains(entry.Value))
            .Select(entry => entry.Key)
            .Where(known => !known.EndsWith("id", StringComparison.Ordinal));
        if (Resembled(plain, namesOfMissing) is { } meant)
        {
            throw new InputException(
                $"{InputException.Quote(name)} is not a known field. "
                    + $"If it means {fields[meant].Name()}, call it that; {remedy}"
            );
        }

        bool complete =
            this == Nodes
                ? present.Contains(Field.Supply) || present.Contains(Field.Demand)
                : present.Contains(Field.Capacity) && present.Any(field => field is >= Field.Cost and <= Field.Right);
        bool isMoney = value.Any(letter =>
            char.GetUnicodeCategory(letter) == System.Globalization.UnicodeCategory.CurrencySymbol
        );
        if (NumberReader.LooksNumeric(value) && (!complete || isMoney || telltales.Any(plain.Contains)))
        {
            var numeric = fields.Values.Distinct().Except([Field.From, Field.To, Field.Id, Field.Key]);
            string names = string.Join(", ", numeric.Select(field => field.Name()));
            throw new InputException(
                $"{InputException.Quote(name)} holds numbers, but is not a known field. "
                    + $"Give it one of the names {names}; {remedy}"
            );
        }
        return true;
    }

    /// <summary>Whether a heading says that its numbers are gains.</summary>
    public static bool SpeaksOfGains(string heading) => Gains().IsMatch(heading);

    [GeneratedRegex(
        @"\b(profit|revenue|gain|benefit|utility|score|reward|margin|payoff|earning|income|saving|maximi[sz]e)s?\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Gains();

    /// <summary>Insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int EditDistance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }
                int byInsertingOrDeleting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                int byReplacing = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertingOrDeleting, byReplacing);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }
}
