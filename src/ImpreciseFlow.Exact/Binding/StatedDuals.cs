using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// The dual values that an answer states. They are read only on request, so that broken ones spoil no other verdict.
/// </summary>
/// <param name="Name">What they are called where they are passed over. Null if there may be none.</param>
internal abstract record StatedDuals(string? Name)
{
    /// <summary>A potential for each node.</summary>
    public sealed record OfNodes(Func<PolynomialColumn> Read) : StatedDuals("the potentials");

    /// <summary>A value for each row of a matrix, and one for each column.</summary>
    public sealed record OfLines(Func<NumberArray> U, Func<NumberArray> V) : StatedDuals("the dual values u and v");

    /// <summary>A report's values for a model's rows, in its order. A row that it only numbers has no name.</summary>
    public sealed record OfRows(Func<List<(string? Row, Rational Value)>> Read, int Digits)
        : StatedDuals("the rows' dual values")
    {
        /// <summary>Whether the variables' reduced costs may follow, with nothing to set them apart.</summary>
        public bool MayListVariables { get; init; }
    }
}
