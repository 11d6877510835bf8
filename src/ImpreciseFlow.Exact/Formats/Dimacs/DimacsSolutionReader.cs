using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Formats.Dimacs;

/// <summary>Reads the <c>s</c> and <c>f</c> lines of a DIMACS solution, and passes over all others.</summary>
internal sealed class DimacsSolutionReader(SourceText source, Problem problem, bool forgiveCost)
{
    private readonly NumberReader numbers = NumberReader.ForPrograms(source.Options);
    private readonly FlowListing listing = new(problem.Network, source.Place);
    private Claim claim = new();
    private bool hasStatus;

    /// <summary>Whether some line begins as an <c>s</c> or <c>f</c> line does.</summary>
    public static bool Recognises(SourceText source)
    {
        for (var line = new LineScanner(source.Bytes.Span); !line.AtEnd; line.NextLine())
        {
            // A table's row may begin with a node called "S 1".
            if (
                line.TakeLetter('s')
                    ? line.RestOfLine() is [var value] && value.AsSpan().Count(',') < 2
                    : line.TakeLetter('f') && line.RestOfLine().Count == 3
            )
            {
                return true;
            }
        }
        return false;
    }

    public Claim Read()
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
                    ReadComment(line.RestOfLine());
                else if (line.Field() is ['f' or 'F', ',' or (>= '0' and <= '9'), ..])
                    throw MalformedFlow();
            }
            catch (InputException error)
            {
                throw error.At(source.Place(offset));
            }
        }
        if (claim.Status == Status.Optimal && listing.Count == 0 && problem.Network.ArcCount > 0)
            source.Note("there are no f lines, so every flow is taken as zero.");
        return claim.Status == Status.Optimal ? claim with { Flows = listing.ToFlows(claim.Settle(problem), source.Note) } : claim;
    }

    private void ReadFlow(ref LineScanner line, int offset)
    {
        int tail = ReadNode(ref line),
            head = ReadNode(ref line);
        if (line.TakeWhole(out long whole))
            listing.Amounts.Set(listing.Count, whole, 0);
        else
            listing.Amounts.Set(listing.Count, numbers.Rational(line.AtLineEnd() ? throw MalformedFlow() : line.Field()));
        if (!line.AtLineEnd())
            throw MalformedFlow();
        listing.Add(tail, head, offset);
    }

    private int ReadNode(ref LineScanner line)
    {
        int nodes = problem.Network.NodeCount;
        if (line.TakeWhole(out long number))
        {
            return number >= 1 && number <= nodes
                ? (int)number - 1
                : throw new InputException($"{number} is not a node. Number them 1 to {nodes}, in the problem's order.");
        }

        return listing.NodeNamed(line.AtLineEnd() ? throw MalformedFlow() : line.Field());
    }

    private static InputException MalformedFlow() => new("a flow line has three fields. Write 'f TAIL HEAD FLOW'.");

    private void ReadStatus(List<string> fields)
    {
        if (hasStatus || fields.Count != 1)
            throw new InputException("a solution has one s line, with one field. Write 's COST', 's infeasible' or 's unbounded'.");
        hasStatus = true;
        claim = fields[0].ToLowerInvariant() switch
        {
            "infeasible" => claim with { Status = Status.Infeasible },
            "unbounded" => claim with { Status = Status.Unbounded },
            "optimal" => claim,
            _ => claim with { PrintedCost = ReadCost(fields[0]) },
        };
    }

    /// <summary>A solver under test may print a total that has overflowed, and is still judged on its flow.</summary>
    private Polynomial? ReadCost(string text) =>
        forgiveCost && text.TrimStart('+', '-').ToLowerInvariant() is "inf" or "infinity" or "nan" ? null : numbers.Polynomial(text);

    /// <summary>Our own solutions name their terms in comments, which other programs pass over.</summary>
    private void ReadComment(List<string> fields)
    {
        if (fields is ["order", "lex" or "real"])
        {
            claim = claim with { Order = Words.Parse<Order>(fields[1], "order") };
        }
        else if (fields is ["weights", ..] && claim.Order is not null)
        {
            claim = claim with { Weights = new(fields.Skip(1).Select(Polynomial.Parse)) };
        }
    }
}
