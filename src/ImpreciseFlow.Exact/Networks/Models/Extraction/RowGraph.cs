using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Networks.Models.Extraction;

/// <summary>
/// Finds the network in a model's rows. After each is scaled, and perhaps negated, a variable may have one +1, at the
/// node that it leaves, and one −1, at the node that it enters.
/// </summary>
internal sealed class RowGraph
{
    private readonly LinearModel model;

    /// <summary>The rows that are nodes. One that only repeats another's terms is none.</summary>
    private readonly List<int> nodeRows = [];

    /// <summary>For each variable, its two terms' nodes and signs, as ±(node + 1); zero where it has fewer.</summary>
    private readonly (int First, int Second)[] ends;

    /// <exception cref="InputException">The model is no network.</exception>
    public RowGraph(LinearModel model)
    {
        this.model = model;
        QuantityOfRow = new int[model.Rows.Count];
        Scales = new Rational[model.Rows.Count];
        ends = new (int, int)[model.Variables.Count];
        SortRows();
        for (int node = 0; node < nodeRows.Count; node++)
            AddEnds(node);
        int[] signs = Orient();
        for (int row = 0; row < Scales.Length; row++)
        {
            int node = QuantityOfRow[row] - model.Variables.Count;
            if (node >= 0 && signs[node] < 0)
                Scales[row] = -Scales[row];
        }
        (Tails, Heads) = Directed(signs);
    }

    public int[] QuantityOfRow { get; }

    public Rational[] Scales { get; }

    public IReadOnlyList<int> NodeRows => nodeRows;

    /// <summary>Each variable's ends. An end that is in no row is the root, which follows the nodes.</summary>
    public int[] Tails { get; }

    public int[] Heads { get; }

    public static InputException NoNetwork(string why) =>
        new($"this model is no network: {why}. Only models that are minimum cost flow problems can be judged.");

    private void SortRows()
    {
        Dictionary<int, int> nodeOfTerms = new(new SameTerms(model));
        for (int row = 0; row < QuantityOfRow.Length; row++)
        {
            int first = model.RowStarts[row];
            Scales[row] = 1;
            if (model.RowBounds.HasNoLower[row] && model.RowBounds.HasNoUpper[row])
            {
                QuantityOfRow[row] = ModelMap.None;
            }
            else if (model.TermCount(row) == 1)
            {
                QuantityOfRow[row] = model.TermVariables[first];
                Scales[row] = 1 / model.Coefficients[first];
            }
            else
            {
                // Some writers state a range as two rows. With its least variable's +1, each is the same sum.
                if (model.TermCount(row) > 0)
                    Scales[row] = SameTerms.LeadingSign(model, row) / CommonSize(row);
                if (nodeOfTerms.TryAdd(row, nodeRows.Count))
                    nodeRows.Add(row);
                QuantityOfRow[row] = model.Variables.Count + nodeOfTerms[row];
            }
        }
    }

    private Rational CommonSize(int row)
    {
        int first = model.RowStarts[row];
        for (int term = first + 1; term < model.RowStarts[row + 1]; term++)
        {
            if (model.Coefficients.HaveOneMagnitude(first, term))
                continue;
            string Term(int index) =>
                $"{NumberText.Readable(model.Coefficients[index])} {model.Variables[model.TermVariables[index]]}";
            throw NoNetwork(
                $"row {model.Rows[row]} has {Term(first)} and {Term(term)}, so it is a side constraint or has gains"
            );
        }
        return model.Coefficients[first].Abs();
    }

    private void AddEnds(int node)
    {
        int row = nodeRows[node];
        int rowSign = Scales[row].Sign;
        for (int term = model.RowStarts[row]; term < model.RowStarts[row + 1]; term++)
        {
            int variable = model.TermVariables[term];
            int end = rowSign * model.Coefficients.Sign(term) * (node + 1);
            if (ends[variable].Second != 0)
                throw InTooManyRows(variable);
            ends[variable] = ends[variable].First == 0 ? (end, 0) : (ends[variable].First, end);
        }
    }

    /// <summary>The likeliest side constraint is the row whose variables are most often in too many.</summary>
    private InputException InTooManyRows(int variable)
    {
        int[] counts = new int[model.Variables.Count];
        foreach (var term in nodeRows.SelectMany(model.Terms))
            counts[term.Variable]++;
        var rows = nodeRows.FindAll(row => model.Terms(row).Any(term => term.Variable == variable));
        (long Share, int Count, int Row) Suspicion(int row)
        {
            int crowded = model.Terms(row).Count(term => counts[term.Variable] > 2);
            return (1000L * crowded / model.TermCount(row), crowded, row);
        }
        string listed = Words.Some(rows.Select(row => model.Rows[row]), rows.Count);
        return NoNetwork(
            $"variable {model.Variables[variable]} is in {rows.Count} rows ({listed}), and an arc has two ends. "
                + $"The side constraint is probably {model.Rows[rows.MaxBy(Suspicion)]}"
        );
    }

    /// <summary>
    /// A sign for each node that gives each variable's two terms opposite signs, by breadth-first search.
    /// </summary>
    private int[] Orient()
    {
        int[] signs = new int[nodeRows.Count];
        int[] parents = new int[nodeRows.Count];
        Queue<int> open = [];
        for (int start = 0; start < signs.Length; start++)
        {
            if (signs[start] != 0)
                continue;
            signs[start] = 1;
            parents[start] = start;
            open.Enqueue(start);
            while (open.TryDequeue(out int node))
                OrientNeighbours(node, signs, parents, open);
        }
        return signs;
    }

    private void OrientNeighbours(int node, int[] signs, int[] parents, Queue<int> open)
    {
        int row = nodeRows[node];
        for (int term = model.RowStarts[row]; term < model.RowStarts[row + 1]; term++)
        {
            var (first, second) = ends[model.TermVariables[term]];
            if (second == 0)
                continue;
            int other = Math.Abs(first) + Math.Abs(second) - 2 - node;
            int wanted = -signs[node] * Math.Sign(first) * Math.Sign(second);
            if (signs[other] == -wanted)
                throw OddCycle(node, other, parents);
            if (signs[other] != 0)
                continue;
            signs[other] = wanted;
            parents[other] = node;
            open.Enqueue(other);
        }
    }

    private InputException OddCycle(int node, int other, int[] parents)
    {
        List<int> PathToStart(int from)
        {
            List<int> path = [from];
            while (parents[path[^1]] != path[^1])
                path.Add(parents[path[^1]]);
            return path;
        }
        var one = PathToStart(node);
        var another = PathToStart(other);
        int meeting = one.First(another.ToHashSet().Contains);
        int[] cycle =
        [
            .. one.TakeWhile(step => step != meeting),
            meeting,
            .. another.TakeWhile(step => step != meeting).Reverse(),
        ];
        string listed = Words.Some(cycle.Select(step => model.Rows[nodeRows[step]]), cycle.Length);
        return NoNetwork(
            $"the rows {listed} form an odd cycle: however they are negated, some variable has the same sign in two"
        );
    }

    private (int[] Tails, int[] Heads) Directed(int[] signs)
    {
        int[] tails = new int[ends.Length];
        int[] heads = new int[ends.Length];
        Array.Fill(tails, nodeRows.Count);
        Array.Fill(heads, nodeRows.Count);
        void Place(int variable, int end)
        {
            int node = Math.Abs(end) - 1;
            if (end != 0)
                (Math.Sign(end) == signs[node] ? tails : heads)[variable] = node;
        }
        for (int variable = 0; variable < ends.Length; variable++)
        {
            Place(variable, ends[variable].First);
            Place(variable, ends[variable].Second);
        }
        return (tails, heads);
    }
}
