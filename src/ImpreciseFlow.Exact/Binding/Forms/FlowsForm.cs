namespace ImpreciseFlow.Exact.Binding.Forms;

internal sealed class FlowsForm() : AnswerForm("flows", "a flow for each arc")
{
    public override Placement? Read(StatedArrays data, FormContext context) =>
        data.Vector is { } list && list.Values.Count == context.Network.OwnArcs
            ? new(list.Amounts("flows")) { IsPromised = true }
            : null;
}
