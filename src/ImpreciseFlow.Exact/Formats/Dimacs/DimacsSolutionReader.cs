using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Dimacs;

/// <summary>
/// Records a DIMACS solution: its <c>s</c> and <c>f</c> lines, totals under their usual names, and what else is no
/// comment.
/// </summary>
/// <param name="source">The text.</param>
/// <param name="allowsOverflow">
/// Whether a total may be inf or nan. A solver under test that prints one is still judged on its flow.
/// </param>
internal sealed partial class DimacsSolutionReader(SourceText source, bool allowsOverflow = false)
{
    private const int MostComments = 5;

    private readonly NumberReader numbers = NumberReader.ForPrograms(source.Options);
    private readonly FlowEntries entries = new(source.Place) { MayBePositions = true };
    private readonly List<UnreadLine> unread = [];
    private readonly List<PrintedTotal> totals = [];
    private Claim claim = new();
    private bool hasStatus;

    /// <summary>Whether some line begins as an <c>s</c> or <c>f</c> line does.</summary>
    public static bool Recognises(SourceText source)
    {
        // A table's row may begin with a node called "S 1" or "f 1 2 9". It has as many commas as the header.
        string header = source.Start.Split('\n')[0];
        int commasOfTable = header is ['c' or 'f' or 's', ' ' or '\t', ..] ? 0 : header.AsSpan().Count(',');
        for (var line = new LineScanner(source.Bytes.Span); !line.AtEnd; line.NextLine())
        {
            bool isStatus = line.TakeLetter('s');
            if (!isStatus && !line.TakeLetter('f'))
                continue;
            var fields = line.RestOfLine();
            int commas = fields.Sum(field => field.AsSpan().Count(','));
            if (fields.Count == (isStatus ? 1 : 3) && (commas == 0 || (commas == 1 && commasOfTable != 1)))
                return true;
        }
        return false;
    }

    public StatedAnswer Read()
    {
        for (var line = new LineScanner(source.Bytes.Span); !line.AtEnd; line.NextLine())
        {
            int offset = line.Position;
            try
            {
                if (line.TakeLetter('f'))
                    ReadFlow(ref line, offset);
                else if (line.TakeLetter('s'))
                    ReadStatus(line.RestOfLine());
                else if (line.TakeLetter('c'))
                    ReadComment(line.RestAsText());
                else if (line.Peek() == '#')
                    NameIfAClaim(line.RestAsText().TrimStart('#', ' '));
                else if (!line.AtLineEnd())
                    ReadOther(line.RestAsText(), offset);
            }
            catch (InputException error)
            {
                throw error.At(source.Place(offset));
            }
        }
        return new(source.Name, claim with { PrintedTotals = totals })
        {
            Entries = entries,
            Unread = unread,
            IsOurs = entries.IsOurs,
        };
    }

    private void ReadFlow(ref LineScanner line, int offset)
    {
        int tail = ReadNode(ref line);
        int head = ReadNode(ref line);
        if (line.TakeInteger(out long integer))
            entries.NextAmount.Set(entries.Count, integer, 0);
        else
            entries.NextAmount.Set(entries.Count, numbers.Rational(RequiredField(ref line)));
        if (!line.AtLineEnd())
            throw MalformedFlow();
        entries.Add(tail, head, offset);
    }

    private int ReadNode(ref LineScanner line)
    {
        // A leading zero or a sign may be part of a name.
        bool isPlain = line.Peek() is >= (byte)'1' and <= (byte)'9';
        int start = line.Position;
        if (isPlain && line.TakeInteger(out long numeral) && numeral <= int.MaxValue)
            return (int)numeral;
        line.Position = start;
        return entries.Token(RequiredField(ref line));
    }

    private static string RequiredField(ref LineScanner line)
    {
        if (line.AtLineEnd())
            throw MalformedFlow();
        return line.Field();
    }

    private static InputException MalformedFlow() => new("a flow line has three fields. Write 'f TAIL HEAD FLOW'.");

    private void ReadStatus(List<string> fields)
    {
        if (hasStatus || fields.Count != 1)
        {
            throw new InputException(
                "a solution has one s line, with one field. Write 's COST', 's infeasible' or 's unbounded'."
            );
        }
        hasStatus = true;
        if (fields[0].ToLowerInvariant() is "optimal" or "infeasible" or "unbounded")
            claim = claim with { Status = Words.Parse<Status>(fields[0], "status") };
        else if (!allowsOverflow || !Totals.IsNotFinite(fields[0]))
            totals.Add(Totals.Read(fields[0], source.Options));
    }

    /// <summary>Our own solutions name their terms and their nodes in comments, which other programs ignore.</summary>
    private void ReadComment(string text)
    {
        string[] fields = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (fields is ["order", "lex" or "real"])
        {
            claim = claim with { Order = Words.Parse<Order>(fields[1], "order") };
            entries.IsOurs = true;
        }
        else if (fields is ["maximize"] && entries.IsOurs)
        {
            claim = claim with { Maximizes = true };
        }
        else if (fields is ["weights", ..] && claim.Order is not null)
        {
            claim = claim with { Weights = new(fields.Skip(1).Select(Polynomial.Parse)) };
        }
        else if (fields is ["node", var numeral, "is", ..] && int.TryParse(numeral, out int number))
        {
            entries.Legend[number] = text[(text.IndexOf("is", StringComparison.Ordinal) + 2)..].Trim();
        }
        else
        {
            NameIfAClaim(text);
        }
    }

    /// <summary>
    /// A comment may be a solver's log, with totals of earlier iterations. So it is not held against the answer.
    /// </summary>
    private void NameIfAClaim(string comment)
    {
        string label = comment.Split([':', '='])[0].TrimEnd("0123456789.+- ".ToCharArray());
        if (
            claim.Unchecked.Count < MostComments
            && label.Length < comment.Length
            && (Totals.IsName(label) || Vocabulary.Normalise(label) == "status")
        )
        {
            claim = claim.NotChecking($"the comment {InputException.Quote(comment)}");
        }
    }

    private void ReadOther(string text, int offset)
    {
        if (text is ['f' or 'F', ',' or (>= '0' and <= '9'), ..])
            throw MalformedFlow();
        var match = NamedNumber().Match(text);
        string name = match.Groups[1].Value;
        if (match.Success && Totals.MayBeName(name))
            totals.Add(Totals.Read(match.Groups[2].Value, source.Options, name));
        else
            unread.Add(new(text, offset));
    }

    [GeneratedRegex(@"^([A-Za-z][A-Za-z_ ]{0,30})[\s:=]+(-?[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]{1,3})?)$")]
    private static partial Regex NamedNumber();
}
