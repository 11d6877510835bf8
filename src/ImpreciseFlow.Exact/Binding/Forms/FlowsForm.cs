using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding.Forms;

internal sealed class FlowsForm() : AnswerForm("flows", "a flow for each arc")
{
    private const int NamesShown = 3;

    public override Fit<Placement> Read(StatedArrays data, FormContext context)
    {
        if (data.Vector is not { } list || list.Values.Count != context.Network.OwnArcs)
            return Fit<Placement>.NotMine;
        return list.Amounts("flows")
            .Then<Placement>(flows => new Placement(flows)
            {
                IsPromised = true,
                Assumption = AssumptionFor(flows, context),
            });
    }

    /// <summary>HiGHS, for one, writes a variable that costs nothing after those that do.</summary>
    private static string? AssumptionFor(Column values, FormContext context)
    {
        if (context.Network.Question.Model?.Model is not { } model)
            return null;
        if (model.StatesOrder || context.IsNamed || values.All(value => value == values[0]))
            return ModelReadings.NeedsHugeBoundAssumed(values, context.Network) ? ModelReadings.HugeBoundIsNone : null;
        var names = Enumerable.Range(0, Math.Min(NamesShown, values.Count)).Select(index => model.Variables[index]);
        string order = string.Join(", ", values.Count > NamesShown ? names.Append("...") : names);
        return $"the list has the variables as the LP file first mentions them: {order}. "
            + "The program that wrote the file may have another order. "
            + $"To be sure, give each value its name, or {Setting.AnswerAs.Is("flows")} for this order";
    }
}
