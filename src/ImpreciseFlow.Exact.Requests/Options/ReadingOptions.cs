using System.CommandLine;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Forms;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.IO;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The options that say how a file is read.</summary>
internal static class ReadingOptions
{
    private static readonly Option<string[]> Nodes = new("--nodes")
    {
        HelpName = "FILE",
        Description = "A table of nodes and supplies, for arcs that have none. May be given more than once.",
    };
    private static readonly Option<string?> Sheet = Typed.Text(
        "--sheet",
        "NAME",
        "The sheet that holds the problem, where several could."
    );
    private static readonly Option<string?> Form = Typed.OneOf(
        "--problem-as",
        ProblemForm.Names,
        "The problem's form, where several fit."
    );
    private static readonly Option<Headers?> Headers = Typed.Choice<Headers>(
        "--headers",
        "none|top|left|both",
        "Which edges of a matrix of numbers are labels, as pandas writes 0, 1, …."
    );
    private static readonly Option<Emptiness?> Empty = Typed.Choice<Emptiness>(
        "--empty",
        "forbidden|ignored",
        "What a matrix's wholly empty rows and columns are."
    );
    private static readonly Option<string?> Supply = Typed.Text(
        "--supply",
        "NODE=AMOUNT,...",
        "Supplies, for arcs that have none. A demand is negative."
    );
    private static readonly Option<Reading?> ReadAs = Typed.Choice<Reading>(
        "--read-as",
        "binary64|binary64-costs",
        "Take each decimal, or each of the costs, as the double that a solver saw."
    );
    private static readonly Option<DecimalMark?> Decimal = Typed.Choice<DecimalMark>(
        "--decimal",
        "point|comma",
        "The decimal mark, where numbers such as 1,234 leave it open."
    );
    private static readonly Option<ListMeaning?> Lists = Typed.Choice<ListMeaning>(
        "--lists",
        "ends|center",
        "Whether a cost such as [2, 5] gives the ends, or the center and width."
    );
    private static readonly Option<string?> Encoding = Typed.Text(
        "--encoding",
        "NAME",
        "The code page of files that are not Unicode. Default: windows-1252."
    );
    private static readonly Option<string?> Ignore = Typed.Text(
        "--ignore",
        "NAME,...",
        "Columns or keys to leave out."
    );
    private static readonly Option<Dictionary<string, string>> Column = Typed.Parsed(
        "--column",
        "FIELD=HEADER,...",
        "The column or key that holds a field, such as cost=km; or its number from 1, in a table without a header.",
        ParseColumns
    );

    private enum Reading
    {
        Exact,
        Binary64,
        Binary64Costs,
    }

    public static OptionGroup Group =>
        new(
            "Reading files",
            Form,
            Nodes,
            Supply,
            Column,
            Ignore,
            Sheet,
            Headers,
            Empty,
            ReadAs,
            Decimal,
            Lists,
            Encoding
        );

    public static OpenOptions Of(ParseResult line, RunContext context)
    {
        var goal = GoalOptions.Of(line);
        var reading = new ReadOptions
        {
            AsBinary64 = line.Get(ReadAs) == Reading.Binary64,
            DecimalMark = line.Get(Decimal),
            Lists = line.Get(Lists),
            Encoding = line.Get(Encoding),
            // A header may itself have a comma.
            Ignored = line.Get(Ignore) is { } names ? [names, .. names.Split(',')] : [],
            Columns = line.Get(Column) ?? [],
            Sheet = line.Get(Sheet),
            ProblemForm = line.Get(Form),
            Headers = line.Get(Headers),
            Empty = line.Get(Empty),
            PricesUnmatched = goal.UnmatchedCost is not null,
            Maximizes = goal.Maximizes,
            Note = context.Note,
        };
        return new()
        {
            Reading = AnswerOptions.AddTo(reading, line),
            NodeTables = line.Get(Nodes) ?? [],
            Goal = goal,
            Cancellation = context.Cancellation,
            // How its amounts are read depends on the other options.
            Supplies = line.Get(Supply) is { } text
                ? InputException.Within(Supply.Name, () => GivenSupplies.Parse(text, reading))
                : null,
            CostsAsBinary64 = line.Get(ReadAs) == Reading.Binary64Costs,
            Load = context.Files.Read,
        };
    }

    /// <summary>How these options change the file's numbers, a sentence each.</summary>
    public static IEnumerable<string> Changes(ParseResult line)
    {
        if (line.Get(ReadAs) == Reading.Binary64)
            yield return $"By {Setting.ReadAs}, the numbers are the doubles nearest to the file's.";
        if (line.Get(ReadAs) == Reading.Binary64Costs)
            yield return $"By {Setting.ReadAs}, the costs are the doubles nearest to the file's.";
        if (GoalOptions.Of(line).Rescales)
            yield return $"By {Setting.Rescale}, the demands are scaled to balance the supplies.";
    }

    private static Dictionary<string, string> ParseColumns(string text)
    {
        Dictionary<string, string> columns = [];
        foreach (string entry in text.Split(','))
        {
            if (
                entry.Split('=', 2) is not [var field, var header]
                || !columns.TryAdd(Words.Parse<Field>(field, "field").Name(), header)
            )
            {
                throw new InputException(
                    $"{InputException.Quote(entry)} is not FIELD=HEADER, or repeats a field. "
                        + "Write 'from=works,cost=km'."
                );
            }
        }
        return columns;
    }
}
