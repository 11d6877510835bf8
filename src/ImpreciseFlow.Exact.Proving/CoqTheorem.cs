using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Proving;

/// <summary>
/// A theorem about the definitions of a <see cref="CoqFile"/>, proved by running one of the sound checks.
/// </summary>
/// <param name="Name">Its name in Coq.</param>
/// <param name="Statement">What it says, in the words of the specification.</param>
/// <param name="Check">The X of the lemma <c>Soundness.check_X_sound</c>.</param>
/// <param name="Arguments">That lemma's arguments.</param>
internal sealed record CoqTheorem(string Name, string Statement, string Check, string Arguments)
{
    public string Proof => $"apply (Soundness.check_{Check}_sound {Arguments}). vm_compute. reflexivity.";

    public static CoqTheorem OfTruth(Status status, string certificate)
    {
        string subject = status == Status.Optimal ? "flow" : "problem";
        return OfStatus($"the_{subject}_is_{status.Name()}", status, "the_problem", certificate);
    }

    public static CoqTheorem OfMostShipped(Status status, string certificate)
    {
        string name = status == Status.Optimal ? "the_flow_ships_the_most" : "no_amount_can_be_shipped";
        return OfStatus(name, status, "(shipping_most the_problem)", certificate);
    }

    public static CoqTheorem OfObjective() =>
        new(
            Name: "the_flow_has_the_objective",
            Statement: "has_objective the_problem (flow_of the_flow) the_objective",
            Check: "objective",
            Arguments: "the_problem the_flow the_objective"
        );

    public static CoqTheorem OfBeaten(Solution truth, Column beaten)
    {
        var gap = truth.Problem.Objective(beaten) - truth.Objective;
        string precision = CoqWriter.Precision(PiPrecision.For(truth.Problem.Order, [gap]));
        return new(
            Name: "the_claimed_flow_is_beaten",
            Statement: "beaten the_problem (flow_of the_claimed_flow) (flow_of the_flow)",
            Check: "beaten",
            Arguments: $"the_problem the_claimed_flow the_flow {precision}"
        );
    }

    public static CoqTheorem OfViolated() =>
        new(
            Name: "the_claimed_flow_is_not_feasible",
            Statement: "~ feasible the_problem (flow_of the_claimed_flow)",
            Check: "violated",
            Arguments: "the_problem the_claimed_flow"
        );

    public static CoqTheorem OfClose(Solution truth, string problem, Rational miss, Polynomial gap)
    {
        string measures = $"{problem} the_claimed_flow {CoqText.Number(miss)} {CoqText.Polynomial(gap)}";
        string precision = CoqWriter.Precision(PiPrecision.For(truth.Problem, truth.Certificate));
        return new(
            Name: "the_claimed_flow_is_close",
            Statement: $"close {measures}",
            Check: "close",
            Arguments: $"{measures} the_flow the_potentials {precision}"
        );
    }

    private static CoqTheorem OfStatus(string name, Status status, string problem, string certificate)
    {
        string check = status.Name();
        string statement = status == Status.Optimal ? $"optimal {problem} (flow_of the_flow)" : $"{check} {problem}";
        string flow = status == Status.Infeasible ? "" : " the_flow";
        return new(name, statement, check, $"{problem}{flow} {certificate}");
    }
}
