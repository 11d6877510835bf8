namespace ImpreciseFlow.Exact.Networks.Models.Extraction;

/// <summary>Compares rows by their variables and their signs, in any order, and negated or not.</summary>
internal sealed class SameTerms(LinearModel model) : IEqualityComparer<int>
{
    /// <summary>The sign of the row's term with the least variable. One, if it has none.</summary>
    public static int LeadingSign(LinearModel model, int row)
    {
        int start = model.RowStarts[row];
        var variables = model.TermVariables.AsSpan(start, model.TermCount(row));
        int least = 0;
        for (int term = 1; term < variables.Length; term++)
            least = variables[term] < variables[least] ? term : least;
        return variables.IsEmpty ? 1 : model.Coefficients.Sign(start + least);
    }

    public bool Equals(int first, int second) =>
        first == second
        || (
            model.TermCount(first) == model.TermCount(second)
            && Signed(first).Order().SequenceEqual(Signed(second).Order())
        );

    /// <summary>Exclusive or, since the order of the terms must not matter.</summary>
    public int GetHashCode(int row)
    {
        int leading = LeadingSign(model, row);
        int hash = 0;
        for (int term = model.RowStarts[row]; term < model.RowStarts[row + 1]; term++)
            hash ^= HashCode.Combine(Signed(term, leading));
        return hash;
    }

    private int Signed(int term, int leading) =>
        leading * model.Coefficients.Sign(term) * (model.TermVariables[term] + 1);

    private IEnumerable<int> Signed(int row)
    {
        int leading = LeadingSign(model, row);
        return Enumerable.Range(model.RowStarts[row], model.TermCount(row)).Select(term => Signed(term, leading));
    }
}
