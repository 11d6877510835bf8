using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>Binds named values to a model's variables. They have one reading.</summary>
internal static class ModelReadings
{
    public const string HugeBoundIsNone =
        "a bound of 1e20 or more is none, as for HiGHS and SCIP. GLPK keeps it, and CBC may. To be sure, remove it";

    public static Reading Of(Claim claim, NamedValues named, Problem problem)
    {
        if (claim.Status != Status.Optimal)
        {
            var status = MindingGlpk(claim with { Form = "status" }, problem);
            return new(status, $"the status {claim.Status.Name()}", "");
        }
        var map = problem.Network.Question.Model!;
        bool isNumbered = IsNumbered(named, map.Model);
        List<PrintedTotal> totals = [.. claim.PrintedTotals];
        bool PassesOver(string name, Rational value)
        {
            bool isTotal = name.ToLowerInvariant() is "objective" or "obj" or "objective_value" or "objval" or "total";
            if (isTotal)
                totals.Add(PrintedTotal.Shortest(problem.Network.AsStated((Polynomial)value)));
            return isTotal || (named.MayListRows && map.Model.Rows.Find(name) is not null);
        }
        var values = named.InOrder(
            map.Variables,
            isNumbered ? LinearModel.ColumnOf : map.Model.Variables.Find,
            PassesOver
        );
        var flows = map.Flows(values);
        var settled = totals.ConvertAll(total => Likeliest(total, named, problem, flows));
        var bound = claim with
        {
            Flows = flows,
            PrintedTotals = settled,
            Form = "values",
            ListsNoFlow = named.Entries.Count == 0,
        };
        if (NeedsHugeBoundAssumed(values, problem.Network))
            bound = bound.Assuming(HugeBoundIsNone);
        if (map.Model.CappedByGlpk.All(variable => values[variable] <= 1))
            bound = MindingGlpk(bound, problem);
        string by = isNumbered ? "by their columns' numbers" : "by their names";
        return new(bound, $"{Words.Count(named.Entries.Count, "value")} {by}", "");
    }

    /// <summary>Whether an answer goes so far that the huge bounds matter, though to the optimum they do not.</summary>
    public static bool NeedsHugeBoundAssumed(Column values, Network network) =>
        network.Question.Model!.Model.MayReachDroppedBound(values)
        && !network.Question.Origin.Assumed.Contains(Words.Sentence(HugeBoundIsNone));

    /// <exception cref="InputException">The values are numbered, and there is not one for each variable.</exception>
    private static bool IsNumbered(NamedValues named, LinearModel model)
    {
        var entries = named.Entries;
        if (entries is [] || model.Variables.Find(entries[0].Name) is not null)
            return false;
        if (!entries.Index().All(entry => LinearModel.ColumnOf(entry.Item.Name) == entry.Index))
            return false;
        if (entries.Count == model.Variables.Count)
            return true;
        throw new InputException(
            $"the answer has {Words.Count(entries.Count, "column")}, and the model has {model.Variables.Count}. "
                + "Check that the answer is for this very file."
        );
    }

    /// <summary>
    /// For an answer that keeps within GLPK's bounds of 1. If it is right without them, it is right with them too.
    /// </summary>
    private static Claim MindingGlpk(Claim claim, Problem problem)
    {
        var model = problem.Network.Question.Model!.Model;
        if (model.CappedByGlpk is not [var first, ..])
            return claim;
        return claim with
        {
            AssumedIfWrong =
                $"an integer variable with only a lower bound has no upper bound, as for {model.Variables[first]}. "
                + "GLPK keeps an upper bound of 1. To be sure, give it a bound PL",
        };
    }

    /// <summary>A solver is not blamed for its own way with a constant or a sign, where the solvers differ.</summary>
    private static PrintedTotal Likeliest(PrintedTotal total, NamedValues named, Problem problem, Column flows)
    {
        var model = problem.Network.Question.Model!.Model;
        var constant = problem.Network.AsStated((Polynomial)model.Constant);
        Polynomial[] signs = named.HasOwnWayWithTotals && model.Maximizes ? [total.Value, -total.Value] : [total.Value];
        Polynomial[] shifts =
            model.HasDisputedConstant || named.HasOwnWayWithTotals ? [0, constant, 2 * constant] : [0];
        var meanings = signs.SelectMany(value => shifts.Select(shift => total with { Value = value + shift }));
        return meanings.FirstOrDefault(meaning => meaning.Fits(problem, flows)) ?? total;
    }
}
