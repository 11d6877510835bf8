using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Cases;

/// <summary>A solver's failure, with the run that shows it.</summary>
internal sealed record SolverFinding(SolverTrial Trial, string SolverName) : Finding
{
    /// <summary>Whether the solver got the same problem right on another run.</summary>
    public bool IsIntermittent { get; init; }

    /// <summary>How many problems a resident solver had had, if the failure did not recur without them.</summary>
    public int? SeenAfter { get; init; }

    /// <summary>The traits without which it did not fail, as far as shrinking shows.</summary>
    public Traits Needs { get; init; }

    public override Problem Problem => Trial.Input.Written;

    /// <summary>That of the doubles that the solver saw.</summary>
    public override Solution Truth => Trial.Truth;

    public override EditableProblem Editable => Trial.Input.Editable;

    public override IReadOnlyList<Rational> RightFlows => OnOwnArcs(Truth.Flows);

    public override int FormatVersion => Trial.Input.Protocol.IsUsual ? 1 : 2;

    public override IReadOnlyList<Rational>? WrongFlows =>
        Trial.Judgement?.Claim.Flows is { } flows ? OnOwnArcs(flows) : null;

    public override IReadOnlyList<Step> Cycle => Trial.Judgement?.Cycle ?? [];

    public override Polynomial? Loss => Trial.Judgement?.Gap;

    public override string Summary => Trial.Reason + Condition();

    public override Diagnosis Diagnosis => Diagnosis.Of(this);

    public override bool Fails => Trial.IsFailure;

    public override string Kind =>
        Trial.Failure == SolverFailure.WrongStatus
            ? $"{Trial.Failure} {Trial.Judgement!.Claim.Status} {Truth.Status}"
            : $"{Trial.Failure} ";

    public override string Name =>
        CaseName.Of($"{ShortName()}-{Trial.Failure.Name()}", SolverName + Kind, Problem, Roughly);

    public override IEnumerable<(string Name, string Text)> OtherFiles =>
        Trial.Input.RoundsAmounts || FormatVersion > 1 ? [("sent" + Trial.Input.Protocol.Extension, Shown)] : [];

    public override string Shown => Trial.Input.ToSent();

    public bool IsTimeout => Trial.Failure == SolverFailure.Timeout;

    public override string ToDimacs() => Trial.Input.ToDimacs(Summary);

    public override void WriteVerdict(Utf8JsonWriter json) => json.WriteString("failure", Trial.Failure.Name());

    public override void WriteRecord(Utf8JsonWriter json)
    {
        WriteVerdict(json);
        json.WriteString("solver", SolverName);
        if (Needs != Traits.None)
            json.WriteStrings("needs", Needs.Names());
        StoredTrial.Write(json, Trial);
    }

    public override IEnumerable<RecordedFact> Facts(CaseRecord record) =>
        [new("the failure", record.Text("failure"), Trial.Failure.Name())];

    /// <summary>A cost's sign and rough size, or a hunt would report the same fault again for every penalty.</summary>
    private static string Roughly(Cost cost)
    {
        var value = cost.Parts[0];
        return value.IsZero ? "0" : $"{value.Sign} {value.IsInteger} {Math.Clamp(value.FloorLog(10) / 5, -1, 1)}";
    }

    private IReadOnlyList<Rational> OnOwnArcs(IReadOnlyList<Rational> flows)
    {
        int own = Trial.Input.Own.Network.ArcCount;
        return flows.Count > own ? [.. flows.Take(own)] : flows;
    }

    /// <summary>"GLPK 5.0" gives glpk. A command, which may be anything, gives solver.</summary>
    private string ShortName()
    {
        string word = string.Concat(SolverName.Split(' ')[0].Where(char.IsAsciiLetter));
        bool isCommand = SolverName.AsSpan().ContainsAny("{/\\");
        return isCommand || word.Length < 2 ? "solver" : word.ToLowerInvariant();
    }

    private string Condition()
    {
        if (Trial.Prelude.Count > 0)
            return $", but only after {Words.Count(Trial.Prelude.Count, "earlier problem")} in the same process";
        if (SeenAfter is { } count)
            return $", after {Words.Count(count, "earlier problem")} in the same process, and not in a fresh one";
        return IsIntermittent ? ", though not on every run" : "";
    }
}
