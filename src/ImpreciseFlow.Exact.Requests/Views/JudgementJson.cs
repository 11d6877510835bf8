using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Verification.Duals;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>A verdict for scripts.</summary>
internal static class JudgementJson
{
    public static void WriteJudgement(
        this Utf8JsonWriter json,
        Judgement judgement,
        List<FlowChange>? snapped,
        bool isUndecided
    )
    {
        json.WriteString("verdict", isUndecided ? "undecided" : judgement.Verdict.Name());
        json.WriteString("reason", judgement.Reason);
        json.WriteStrings("assumed", judgement.Assumed);
        json.WriteStrings("unchecked", judgement.Unchecked);
        json.WriteTerms(judgement.Problem);
        json.WriteEvidence(judgement);
        json.WriteStrings("notes", judgement.Notes);
        if (snapped is null)
            return;
        json.WriteObjects("snapped", snapped, change =>
        {
            json.WriteNumber("arc", change.Arc + 1);
            json.WriteRational("from", change.Before);
            json.WriteRational("to", change.After);
        });
    }

    public static void WriteEvidence(this Utf8JsonWriter json, Judgement judgement)
    {
        var network = judgement.Problem.Network;
        if (judgement.Truth is { } truth)
            json.WriteString("status", truth.Status.Name());
        if (judgement.Truth is { Status: Status.Optimal } optimum)
        {
            json.WritePolynomial("optimum", network.AsStated(optimum.Objective));
            if (network.Question is MaximumFlow)
                json.WriteRational("amount", MaximumFlow.Amount(optimum.FlowColumn));
        }
        if (judgement.Infeasibility is { } infeasibility)
            json.WriteRational("infeasibility", infeasibility);
        if (judgement.Nearby is { Status: Status.Optimal } nearby)
            json.WritePolynomial("nearbyOptimum", network.AsStated(nearby.Objective));
        if (judgement is { Nearby: not null, Truth: { Status: Status.Optimal } stated })
        {
            var offOptimum = judgement.Problem.Objective(judgement.Claim.Flows!) - stated.Objective;
            json.WritePolynomial("offOptimum", network.AsStated(offOptimum));
        }
        if (judgement.Gap is { } gap)
            json.WritePolynomial("gap", gap);
        if (judgement.Duals is { } duals)
            WriteDuals(json, duals);
        if (judgement.Cycle.Count > 0)
            json.WriteCycle("cycle", judgement.Cycle);
        if (judgement.Cycle.Count > 0 && network.Question.Model is { } model)
        {
            json.WriteObjects("cycleVariables", model.VariablesOf(judgement.Cycle), change =>
            {
                json.WriteString("variable", model.Model.Variables[change.Variable]);
                json.WriteNumber("change", change.Rises ? 1 : -1);
            });
        }
        if (judgement.Verdict == Verdict.Suboptimal)
        {
            json.WriteRational("cycleAmount", judgement.CycleRoom);
            json.WritePolynomial("cycleSaving", -judgement.Problem.CostOf(judgement.Cycle) * judgement.CycleRoom);
        }
        if (judgement.Violations.Count == 0)
            return;
        json.WriteObjects("violations", judgement.Violations, violation =>
        {
            json.WriteString("constraint", violation.Constraint.Name());
            if (violation.Constraint == Constraint.Balance)
                json.WriteString("node", network.NodeName(violation.Index));
            else if (!network.IsForbidden(violation.Index))
                json.WriteNumber("arc", violation.Index + 1);
            if (network.Question.Model is { } map && violation.Constraint != Constraint.Balance)
                WriteName(json, map, violation);
            json.WriteRational("amount", violation.Amount);
            json.WriteString("message", violation.Describe(network));
        });
    }

    private static void WriteDuals(Utf8JsonWriter json, DualVerdict duals)
    {
        json.WriteString("duals", duals.Verdict.Name());
        json.WriteString("dualReason", $"the dual values {duals.Reason}");
        if (duals.Convention is { } convention)
            json.WriteString("reducedCost", convention);
        if (duals is { Bound: { } bound, Gap: { } gap })
        {
            json.WritePolynomial("dualBound", bound);
            json.WritePolynomial("dualGap", gap);
        }
    }

    private static void WriteName(Utf8JsonWriter json, ModelMap map, Violation violation)
    {
        if (violation.Side is { IsRow: true } row)
            json.WriteString("row", map.Model.Rows[row.Index]);
        else if (violation.Index < map.Variables)
            json.WriteString("variable", map.Model.Variables[violation.Index]);
    }
}
