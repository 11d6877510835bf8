using System.Text.Encodings.Web;
using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Json;

/// <summary>
/// How every JSON document spells our values: a rational is a string, and a polynomial a list of them, lowest degree
/// first.
/// </summary>
internal static class JsonOutput
{
    /// <summary>Writes one object and a line feed.</summary>
    public static void Document(Stream output, Action<Utf8JsonWriter> members)
    {
        var layout = new JsonWriterOptions
        {
            Indented = true,
            // A long list is written in pieces, which are no values of their own.
            SkipValidation = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(output, layout))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }
        output.WriteByte((byte)'\n');
    }

    public static string Document(Action<Utf8JsonWriter> members)
    {
        using var buffer = new MemoryStream();
        Document(buffer, members);
        return System.Text.Encoding.UTF8.GetString(buffer.ToArray());
    }

    public static void WriteRational(this Utf8JsonWriter json, string name, Rational value) =>
        json.WriteString(name, value.ToString());

    public static void WritePolynomial(this Utf8JsonWriter json, string name, Polynomial value) =>
        json.WriteRationals(name, value.Coefficients);

    public static void WriteRationals(this Utf8JsonWriter json, string name, IReadOnlyList<Rational> values)
    {
        if (values is Column column)
            json.WriteEntries(name, column, column.Count);
        else
            json.WriteRaw(name, Inline(values.Select(value => $"\"{value}\"")));
    }

    public static void WriteCycle(this Utf8JsonWriter json, string name, IEnumerable<Step> cycle) =>
        json.WriteRaw(name, Inline(cycle.Select(step => ((Rational)step.Number).ToString())));

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values) =>
        json.WriteRaw(
            name,
            Inline(
                values.Select(value =>
                    $"\"{JsonEncodedText.Encode(value, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\""
                )
            )
        );

    public static void WriteObject(this Utf8JsonWriter json, string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    public static void WriteCost(this Utf8JsonWriter json, string name, Cost cost)
    {
        if (cost.Kind == CostKind.Crisp)
        {
            json.WritePolynomial(name, cost.Parts);
            return;
        }
        json.WriteStartObject(name);
        if (cost.Kind.IsSpeltByPoints())
        {
            json.WriteRationals("points", cost.Points());
        }
        else
        {
            foreach (var (part, partName) in cost.Kind.PartNames().Index())
                json.WriteRational(partName, cost.Parts[part]);
        }
        json.WriteEndObject();
    }

    /// <summary>The order and the weights, which every result states.</summary>
    public static void WriteTerms(this Utf8JsonWriter json, Problem problem)
    {
        json.WriteString("order", problem.Order.Name());
        json.WriteStrings("weights", problem.Weights.Values.Select(NumberText.Compact));
        if (problem.Network.Question.Maximizes)
            json.WriteBoolean("maximize", true);
    }

    /// <summary>
    /// The members of a solution document, with the flows of the first <paramref name="arcCount"/> arcs.
    /// </summary>
    public static void WriteSolution(this Utf8JsonWriter json, Solution solution, int arcCount)
    {
        json.WriteString("format", JsonSolutionReader.Format);
        json.WriteString("status", solution.Status.Name());
        json.WriteTerms(solution.Problem);
        if (solution.Status == Status.Infeasible)
        {
            json.WriteStrings("cut", solution.Cut.Select(solution.Problem.Network.NodeName));
            return;
        }
        if (solution.Status == Status.Unbounded)
        {
            json.WriteCycle("cycle", solution.Cycle);
            json.WriteFlows(solution, arcCount);
            return;
        }
        json.WritePolynomial("objective", solution.Problem.Network.AsStated(solution.Objective));
        json.WriteCost("cost", solution.Problem.Network.AsStated(solution.Total));
        if (solution.Problem.Network.Question is MaximumFlow)
            json.WriteRational("amount", MaximumFlow.Amount(solution.FlowColumn));
        json.WriteFlows(solution, arcCount);
        json.WriteRaw("potentials", Entries(solution.PotentialColumn));
    }

    /// <summary>The members of a problem file.</summary>
    public static void WriteProblem(this Utf8JsonWriter json, Problem problem)
    {
        var network = problem.Network;
        json.WriteString("format", JsonProblemReader.Format);
        if (problem.StatedOrder is { } order)
            json.WriteString("order", order.Name());
        if (problem.StatedWeights is { } weights)
            json.WriteStrings("weights", weights.Values.Select(NumberText.Compact));
        json.WriteObjects("nodes", Enumerable.Range(0, network.NodeCount), node =>
        {
            json.WriteString("id", network.NodeName(node));
            json.WriteRational("supply", network.Supply(node));
        });
        json.WriteObjects("arcs", network.Arcs, arc =>
        {
            json.WriteString("from", network.NodeName(arc.Tail));
            json.WriteString("to", network.NodeName(arc.Head));
            if (!arc.Lower.IsZero)
                json.WriteRational("lower", arc.Lower);
            if (arc.Capacity is { } capacity)
                json.WriteRational("capacity", capacity);
            if (network.Kind == CostKind.Crisp)
                json.WriteString("cost", NumberText.Compact(arc.Cost.Parts));
            else
                json.WriteCost("cost", arc.Cost);
        });
    }

    /// <summary>A model's flows are its variables' values, and their names stand beside them.</summary>
    public static void WriteFlows(this Utf8JsonWriter json, Solution solution, int arcCount)
    {
        if (solution.Problem.Network.Question.Model is not { } map)
        {
            json.WriteEntries("flows", solution.FlowColumn, arcCount);
            return;
        }
        json.WriteStrings(
            "variables",
            Enumerable.Range(0, map.Variables).Select(variable => map.Model.Variables[variable])
        );
        json.WriteEntries("flows", map.Values(solution.FlowColumn), map.Variables);
    }

    // Lists of numbers stand on one line: a flow for each of a million arcs is not for reading down the page.
    private static void WriteRaw(this Utf8JsonWriter json, string name, ReadOnlySpan<byte> value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(value, skipInputValidation: true);
        json.Flush();
    }

    private static byte[] Inline(IEnumerable<string> items) =>
        System.Text.Encoding.UTF8.GetBytes($"[{string.Join(", ", items)}]");

    /// <summary>A matrix's list of flows is half as large as the matrix, so it never stands in memory whole.</summary>
    private static void WriteEntries(this Utf8JsonWriter json, string name, Column column, int count)
    {
        const int PieceLength = 1 << 15;
        var text = new ByteText(5 * Math.Min(count, PieceLength));
        var append = text.EntriesOf(column, value => value.ToString());
        json.WritePropertyName(name);
        text.Append('[');
        int index = 0;
        do
        {
            int start = index;
            int end = Math.Min(count, start + PieceLength);
            while (index < end)
            {
                AppendQuoted(text, append, index, first: index == start);
                int next = Math.Min(end, column.NextNonZero(index + 1));
                text.Repeat(",\"0\""u8, next - index - 1);
                index = next;
            }
            if (end == count)
                text.Append(']');
            // The writer puts the comma between two pieces.
            json.WriteRawValue(text.Written, skipInputValidation: true);
            json.Flush();
            text.Clear();
        } while (index < count);
    }

    private static ReadOnlySpan<byte> Entries(PolynomialColumn column)
    {
        int terms = column.Degrees is [var highest, ..] ? highest + 1 : 0;
        // Each coefficient takes four bytes at least, zeros too.
        // Past the limit, that is known before any memory is spent.
        ByteText.RequireRoom(4L * column.Count * terms);
        var text = new ByteText(12 * column.Count);
        var appends = new Action<int>[terms];
        for (int degree = 0; degree < appends.Length; degree++)
        {
            appends[degree] = column.Degrees.Contains(degree)
                ? text.EntriesOf(column.Coefficients(degree), value => value.ToString())
                : _ => text.Append('0');
        }

        text.Append('[');
        for (int index = 0; index < column.Count; index++)
        {
            if (index > 0)
                text.Append(',');
            text.Append('[');
            for (int degree = 0; degree < appends.Length; degree++)
                AppendQuoted(text, appends[degree], index, first: degree == 0);
            text.Append(']');
        }
        text.Append(']');
        return text.Written;
    }

    private static void AppendQuoted(ByteText text, Action<int> append, int index, bool first)
    {
        if (!first)
            text.Append(',');
        text.Append('"');
        append(index);
        text.Append('"');
    }
}
