using System.Text.RegularExpressions;
using static ImpreciseFlow.Exact.Formats.Printed.PrintedNode;

namespace ImpreciseFlow.Exact.Formats.Printed;

/// <summary>
/// Lines of numbers without brackets, with the index margins of R, and in the blocks that R and Octave cut a wide
/// matrix into.
/// </summary>
internal sealed partial class BareRows(PrintedScanner scanner, ValueParser parser)
{
    private readonly List<Sequence> rows = [];

    /// <summary>
    /// The row that the next line goes on. In a later block of columns, that is one that was begun already.
    /// </summary>
    private int row;

    public bool AreNext => scanner.Sees(Start());

    public bool HadMargins { get; private set; }

    /// <summary>A number, one row, or a list of rows. Null if a line has something else.</summary>
    public PrintedNode? Read(bool isOneLine)
    {
        bool isVector = false;
        while (AreNext && !(isOneLine && rows.Count > 0))
        {
            if (scanner.Take(BlockHeading()).Success)
            {
                HadMargins = true;
                row = 0;
                continue;
            }
            if (scanner.Sees(SecondVector()) && rows.Count > 0)
                break;
            if (scanner.Take(Margin()) is { Success: true } margin)
            {
                HadMargins = true;
                isVector = !margin.Value.Contains(',');
                row = isVector ? 0 : row;
            }
            else if (isVector)
            {
                break;
            }
            if (!ReadLine())
                return null;
        }

        return rows switch
        {
            [] => null,
            [{ Items: [var number] }] => number,
            [var only] when isVector || !HadMargins => only,
            _ => new Sequence(rows[0].Line, [.. rows]),
        };
    }

    private bool ReadLine()
    {
        int line = scanner.NextLine;
        if (row == rows.Count)
            rows.Add(new(line, []));
        var items = rows[row].Items;
        row++;
        do
        {
            var cell = scanner.Next == '"' && HadMargins ? parser.Value(0) : parser.NumberOrWord();
            if (cell is not { } number)
                return false;
            items.Add(number);
        } while (scanner.NextLine == line && scanner.Sees(Cell()));
        return true;
    }

    [GeneratedRegex(
        @"\G(?:[-+]?\.?[0-9](?![0-9]*(?:-element|×))|-?Inf\b|NA\b|\[,[0-9]+\]|\[[0-9]+,?\] +[-\w""]|Columns? [0-9])"
    )]
    private static partial Regex Start();

    [GeneratedRegex(@"\G(?:[-+.0-9]|(?:[iI]nf|NA|[nN]a[nN]|TRUE|FALSE|None)\b)")]
    private static partial Regex Cell();

    [GeneratedRegex(@"\G(?:(?: *\[,[0-9]+\])+|Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?)")]
    private static partial Regex BlockHeading();

    [GeneratedRegex(@"\G\[[0-9]+,?\]")]
    private static partial Regex Margin();

    [GeneratedRegex(@"\G\[1\]")]
    private static partial Regex SecondVector();
}
