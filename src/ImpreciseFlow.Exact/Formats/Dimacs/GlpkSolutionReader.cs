using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Formats.Dimacs;

/// <summary>
/// Records what <c>glpsol --write</c> writes, for the simplex, the interior-point method or an integer program.
/// </summary>
internal sealed partial class GlpkSolutionReader(SourceText source)
{
    private const int Digits = 15;

    private readonly NumberReader numbers = NumberReader.ForPrograms(source.Options);
    private readonly List<Rational> flows = [];
    private readonly List<List<string>> rows = [];
    private List<string> summary = [];
    private bool isNamed;
    private bool hasNamedObjective;
    private bool isComplete;

    public static bool Recognises(SourceText source) => Summary().IsMatch(source.Start);

    public StatedAnswer Read()
    {
        for (var line = new LineScanner(source.Bytes.Span); !line.AtEnd; line.NextLine())
        {
            int offset = line.Position;
            try
            {
                ReadLine(line.RestOfLine());
            }
            catch (InputException error)
            {
                throw error.At(source.Place(offset));
            }
        }
        if (!isComplete || $"{flows.Count}" != summary[3])
            throw new InputException($"{source.Name}: glpsol's solution is cut short. Get the whole file.");
        var status = summary[4..^1] switch
        {
            ["f", "f"] or ["o"] => Status.Optimal,
            ["n", _] or ["n"] => Status.Infeasible,
            ["f", "n"] => Status.Unbounded,
            _ => throw new InputException(
                $"{source.Name}: glpsol reached no conclusion here. Run it with --nopresol, or for longer."
            ),
        };
        if (status != Status.Optimal)
            return new(source.Name, new() { Status = status });
        // glpsol prints 15 digits, so a longer integer has been rounded.
        var total = InputException.Within(source.Name, () => Totals.Read(summary[^1], source.Options)) with
        {
            Notation = Notation.Decimal,
        };
        var claim = new Claim
        {
            SignificantDigits = Digits,
            PrintedTotals = [total],
            Unchecked = ["the rows' values, and any reduced costs"],
        };
        return new(source.Name, claim)
        {
            Arrays = new(NumberArray.Of(Column.Of(flows))),
            IsInGlpkOrder = isNamed && !hasNamedObjective,
            Duals = summary[1] == "mip" ? null : new StatedDuals.OfRows(ReadDuals, Digits),
        };
    }

    /// <summary>A row's line ends with its dual value.</summary>
    private List<(string? Row, Rational Value)> ReadDuals()
    {
        int length = summary[1] == "bas" ? 5 : 4;
        bool areInOrder = rows.Index().All(row => row.Item.Count == length && row.Item[1] == $"{row.Index + 1}");
        if (!areInOrder || $"{rows.Count}" != summary[2])
        {
            throw new InputException(
                "the rows are not as glpsol --write writes them. Give the file as it was written."
            );
        }
        return rows.ConvertAll(row => ((string?)null, numbers.Rational(row[^1])));
    }

    private void ReadLine(List<string> fields)
    {
        // Only of a flow problem does glpsol name the problem, and not its objective.
        hasNamedObjective |= fields is ["c", "Objective:", _, "=", ..];
        if (fields is ["c", "Problem:", ..])
        {
            isNamed = fields.Count > 2;
        }
        else if (fields is ["s", _, _, _, _, _, ..] && summary is [])
        {
            summary = fields;
        }
        else if (
            fields is ["j", var column, _, ..]
            && summary is [_, var method, ..]
            && column == $"{flows.Count + 1}"
            && (method != "bas" || fields.Count > 3)
        )
        {
            flows.Add(numbers.Rational(fields[method == "bas" ? 3 : 2]));
        }
        else if (fields is ["e", ..])
        {
            isComplete = summary is not [];
        }
        else if (fields is ["i", ..])
        {
            rows.Add(fields);
        }
        else if (fields is not ([] or ["c", ..]))
        {
            throw new InputException("this line is not as glpsol --write writes it. Give the file as it was written.");
        }
    }

    [GeneratedRegex(@"^s (bas|ipt|mip) [0-9]+ [0-9]+ [a-z] ", RegexOptions.Multiline)]
    private static partial Regex Summary();
}
