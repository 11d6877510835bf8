using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Smt.Opinions;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>Z3's opinion, beside the checker's judgement, which it does not contradict.</summary>
internal sealed record OpinionView(Opinion Opinion, Judgement Judgement)
{
    /// <summary>
    /// Without Z3's answer, the question that the user asked is undecided, whatever the checker says.
    /// </summary>
    public bool IsUnknown => Opinion.Finding == Finding.Unknown;

    public void Write(TextPage page)
    {
        if (IsUnknown)
        {
            page.Say(
                $"Undecided: Z3 {Opinion.Version} was stopped, or could not tell. "
                    + "The above has the checker's word alone."
            );
            return;
        }
        string subject = Judgement.Claim.Status == Status.Optimal ? "flow" : "problem";
        string more = Opinion.BetterFlows is null ? "" : " Its cheaper flow, checked exactly, differs on these arcs:";
        page.Say($"Z3 {Opinion.Version} agrees: it finds the {subject} {Opinion.Finding.Name()}.{more}");
        if (Opinion.BetterFlows is { } better)
        {
            var changes = FlowChange.Between(Judgement.Claim.Flows!, better);
            FlowChange.Table(page, Judgement.Problem.Network, changes, "This flow", "Z3's");
        }
    }

    public void Write(Utf8JsonWriter json, int ownArcs)
    {
        json.WriteString("z3", Opinion.Finding.Name());
        json.WriteString("z3Version", Opinion.Version);
        if (Opinion.BetterFlows is { } better)
            json.WriteRationals("z3Flows", [.. better.Take(ownArcs)]);
    }
}
