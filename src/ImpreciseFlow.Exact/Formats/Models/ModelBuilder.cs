using System.Runtime.InteropServices;
using System.Text;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Formats.Models;

/// <summary>Collects what a model's file states, in any order.</summary>
internal sealed class ModelBuilder(SourceText source)
{
    /// <summary>Room for as many as a typical file of this length has. It costs nothing until it is used.</summary>
    private readonly List<Variable> variables = new(source.Bytes.Length / 40);
    private readonly List<(ModelNumber Lower, ModelNumber Upper)> rowBounds = [];
    private readonly List<Term> terms = new(source.Bytes.Length / 20);

    /// <summary>The coefficients other than ±1, which are few in a network.</summary>
    private readonly List<ModelNumber> coefficientValues = [default, ModelNumber.One, -ModelNumber.One];

    /// <summary>Where the last terms' variables are named in the file, until they are looked up together.</summary>
    private readonly List<Range> pendingNames = [];

    private int latest = -1;
    private bool hadHugeBounds;

    public NameTable Variables { get; } = new();

    public NameTable Rows { get; } = new();

    public ModelNumber Constant { get; set; }

    /// <summary>Null while the file has not said.</summary>
    public bool? Maximizes { get; set; }

    public bool HasDisputedConstant { get; set; }

    /// <summary>Where solvers read the file in different ways, the way that was taken.</summary>
    public List<string> Assumed { get; } = [];

    /// <summary>Whether a variable that a row has twice has the sum. If not, that is an error.</summary>
    public bool SumsRepeatedTerms { get; init; }

    public bool StatesOrder { get; init; }

    public List<int> CappedByGlpk { get; } = [];

    public ref Variable this[int variable] => ref CollectionsMarshal.AsSpan(variables)[variable];

    public ref (ModelNumber Lower, ModelNumber Upper) BoundsOfRow(int row) =>
        ref CollectionsMarshal.AsSpan(rowBounds)[row];

    /// <summary>Assumes a rule, with the first place where it applies and what other solvers do.</summary>
    public void AssumeOnce(string rule, string example, string others)
    {
        if (!Assumed.Exists(assumed => assumed.StartsWith(rule, StringComparison.Ordinal)))
            Assumed.Add($"{rule}, as for {example}. {others}");
    }

    /// <summary>The variable's number. A new one is not negative, and has no upper bound.</summary>
    public int Mention(ReadOnlySpan<byte> name)
    {
        ResolveNames();
        if (Variables.Has(latest + 1, name))
            latest++;
        else if (!Variables.Has(latest, name))
            latest = Variables.Add(name);
        MakeRoomForVariables();
        return latest;
    }

    /// <summary>Null if there is none of that name.</summary>
    public int? Find(ReadOnlySpan<byte> name)
    {
        ResolveNames();
        int? variable = Variables.Has(latest + 1, name) ? latest + 1 : Variables.Find(name);
        latest = variable ?? latest;
        return variable;
    }

    /// <summary>A new row, which has no bounds yet.</summary>
    public int AddRow(ReadOnlySpan<byte> name)
    {
        if (Rows.Add(name) < rowBounds.Count)
        {
            string quoted = InputException.Quote(Encoding.UTF8.GetString(name));
            throw new InputException($"two rows are called {quoted}. Give each a name of its own.");
        }
        rowBounds.Add((-ModelNumber.Infinity, ModelNumber.Infinity));
        RequireWithin(rowBounds.Count, Limits.Nodes - 2, "rows");
        return rowBounds.Count - 1;
    }

    public void AddTerm(int row, int variable, ModelNumber coefficient)
    {
        terms.Add(new(row, variable, IndexOf(coefficient.Finite())));
        RequireWithin(terms.Count, Limits.Arcs, "coefficients");
    }

    /// <summary>The same for a variable that is named there in the file.</summary>
    public void AddTerm(int row, Range name, ModelNumber coefficient)
    {
        AddTerm(row, variable: 0, coefficient);
        pendingNames.Add(name);
        if (pendingNames.Count == 4096)
            ResolveNames();
    }

    public LinearModel Build()
    {
        ResolveNames();
        var (rowStarts, termVariables, coefficients) = TermsByRow();
        var costs = new ColumnBuilder(variables.Count);
        bool[] isInteger = new bool[variables.Count];
        for (int variable = 0; variable < variables.Count; variable++)
        {
            this[variable].Cost.Into(costs, variable);
            isInteger[variable] = this[variable].IsInteger;
        }
        var variableBounds = BoundsOf(Variables, variable => (this[variable].Lower, this[variable].Upper));
        var boundsOfRows = BoundsOf(Rows, row => rowBounds[row]);
        return new()
        {
            Variables = Variables,
            Rows = Rows,
            Costs = costs.Build(variables.Count),
            Constant = Constant.Value,
            HasDisputedConstant = HasDisputedConstant,
            Maximizes = Maximizes == true,
            VariableBounds = variableBounds,
            IsInteger = isInteger,
            RowBounds = boundsOfRows,
            RowStarts = rowStarts,
            TermVariables = termVariables,
            Coefficients = coefficients,
            StatesOrder = StatesOrder,
            CappedByGlpk = CappedByGlpk,
            HadHugeBounds = hadHugeBounds,
        };
    }

    private static void RequireWithin(int count, int limit, string what)
    {
        if (count > limit)
            throw new InputException($"the model is past the limit of {limit} {what}. Split the problem.");
    }

    private BoundsColumn BoundsOf(NameTable names, Func<int, (ModelNumber Lower, ModelNumber Upper)> boundsOf)
    {
        var lowers = new ColumnBuilder(names.Count);
        var uppers = new ColumnBuilder(names.Count);
        bool[] hasNoLower = new bool[names.Count];
        bool[] hasNoUpper = new bool[names.Count];
        for (int index = 0; index < names.Count; index++)
        {
            var (lower, upper) = WithoutHugeEnds(boundsOf(index));
            if ((lower.IsInfinite && lower.Sign > 0) || (upper.IsInfinite && upper.Sign < 0))
                throw new InputException($"{names[index]} would have to be infinite. Check the signs of its bounds.");
            lower.Into(lowers, index);
            upper.Into(uppers, index);
            hasNoLower[index] = lower.IsInfinite;
            hasNoUpper[index] = upper.IsInfinite;
        }
        return new(lowers.Build(names.Count), hasNoLower, uppers.Build(names.Count), hasNoUpper);
    }

    /// <summary>Bounds that force a huge value, as an equation's do, stay as they are.</summary>
    private (ModelNumber Lower, ModelNumber Upper) WithoutHugeEnds((ModelNumber Lower, ModelNumber Upper) bounds)
    {
        var (lower, upper) = bounds;
        bool isForced = (lower.IsHuge && lower.Sign > 0) || (upper.IsHuge && upper.Sign < 0);
        if (isForced || !(lower.IsHuge || upper.IsHuge))
            return bounds;
        hadHugeBounds = true;
        return (lower.IsHuge ? -ModelNumber.Infinity : lower, upper.IsHuge ? ModelNumber.Infinity : upper);
    }

    private int IndexOf(ModelNumber coefficient)
    {
        if (coefficient is { Digits: 1 or -1, Places: 0 })
            return coefficient.Digits == 1 ? 1 : 2;
        coefficientValues.Add(coefficient);
        return coefficientValues.Count - 1;
    }

    private void ResolveNames()
    {
        if (pendingNames.Count == 0)
            return;
        int[] numbers = Variables.AddAll(source.Bytes.Span, CollectionsMarshal.AsSpan(pendingNames));
        var pending = CollectionsMarshal.AsSpan(terms)[^numbers.Length..];
        for (int index = 0; index < numbers.Length; index++)
            pending[index].Variable = numbers[index];
        pendingNames.Clear();
        MakeRoomForVariables();
    }

    private void MakeRoomForVariables()
    {
        RequireWithin(Variables.Count, Limits.Arcs / 2, "variables");
        while (variables.Count < Variables.Count)
            variables.Add(new() { Upper = ModelNumber.Infinity });
    }

    private (int[] RowStarts, int[] Variables, Column Coefficients) TermsByRow()
    {
        int[] order = OrderByRow();
        SumRepeatedTerms(order);
        int[] rowStarts = new int[Rows.Count + 1];
        int[] termVariables = new int[order.Length];
        var coefficients = new ColumnBuilder(order.Length);
        int count = 0;
        foreach (int index in order)
        {
            var (row, variable, value) = terms[index];
            var coefficient = coefficientValues[value];
            if (coefficient.Sign == 0)
                continue;
            termVariables[count] = variable;
            coefficient.Into(coefficients, count);
            count++;
            rowStarts[row + 1]++;
        }
        for (int row = 0; row < Rows.Count; row++)
            rowStarts[row + 1] += rowStarts[row];
        return (rowStarts, termVariables, coefficients.Build(count));
    }

    /// <summary>The terms' indexes, by a counting sort.</summary>
    private int[] OrderByRow()
    {
        int[] next = new int[Rows.Count + 1];
        foreach (var term in terms)
            next[term.Row + 1]++;
        for (int row = 0; row < Rows.Count; row++)
            next[row + 1] += next[row];
        int[] order = new int[terms.Count];
        for (int index = 0; index < order.Length; index++)
            order[next[terms[index].Row]++] = index;
        return order;
    }

    /// <summary>The last of a variable's terms in a row gets the sum, and the others zero.</summary>
    private void SumRepeatedTerms(int[] order)
    {
        var all = CollectionsMarshal.AsSpan(terms);
        var last = new (int Row, int Term)[variables.Count];
        Array.Fill(last, (-1, 0));
        foreach (int index in order)
        {
            var (row, variable, _) = all[index];
            if (last[variable].Row == row)
            {
                if (!SumsRepeatedTerms)
                    throw Repeated(variable, Rows[row]);
                ref var earlier = ref all[last[variable].Term];
                all[index].Coefficient = IndexOf(
                    coefficientValues[all[index].Coefficient] + coefficientValues[earlier.Coefficient]
                );
                earlier.Coefficient = 0;
            }
            last[variable] = (row, index);
        }
    }

    public InputException Repeated(int variable, string row) =>
        new($"variable {Variables[variable]} is twice in row {row}, and solvers differ on what that means. Keep one.");

    /// <summary>Its coefficient is an index among the values.</summary>
    private record struct Term(int Row, int Variable, int Coefficient);

    internal struct Variable
    {
        public ModelNumber Cost;
        public ModelNumber Lower;
        public ModelNumber Upper;
        public bool IsInteger;
        public bool IsBinary;

        /// <summary>Whether the kind of some bound makes it an integer, and not only a marker.</summary>
        public bool HasIntegerBound;
        public bool StatesLower;
        public bool StatesUpper;
    }
}
