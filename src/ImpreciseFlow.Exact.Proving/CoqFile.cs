using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Proving;

/// <summary>
/// One file for stock <c>coqc</c>. The specification and the problem come first. The proofs, which a sceptic need not
/// read, are modules that are never imported, so they cannot change what a name in a theorem means.
/// </summary>
internal static class CoqFile
{
    /// <summary>The files of proofs/coq that the soundness theorems need, each after those that it uses.</summary>
    public static readonly string[] Development =
    [
        "Orders",
        "CrispModel",
        "PiBounds",
        "Signs",
        "Checker",
        "Conservation",
        "Soundness",
    ];

    /// <summary>Coq names a module after its file, and refuses a file whose name will not do.</summary>
    public static bool IsValidName(string path) =>
        Path.GetExtension(path) == ".v"
        && Path.GetFileNameWithoutExtension(path) is [var first, .. var rest]
        && (char.IsLetter(first) || first == '_')
        && rest.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '\'');

    public static void Write(
        TextWriter output,
        Conclusion conclusion,
        IEnumerable<string> caveats,
        CancellationToken cancellation
    )
    {
        var coq = new CoqWriter(output);
        var mostShipped = conclusion.MostShipped(cancellation);
        string[] unproved =
            conclusion.Problem.Network.Question is MaximumFlow && mostShipped is null ? [Caveats.MostIsUnproved] : [];
        coq.Comment([
            "Theorems about one minimum cost flow problem. Check them with: coqc FILE",
            "If that succeeds, the theorems at the end are proved, and it prints the axioms that they rest on.",
            "Read parts 1 and 2, and the theorems. Coq checks the rest.",
            .. caveats,
            .. unproved,
            .. conclusion.WithinTolerance is { } given ? CaveatsOfNearby(given) : [],
        ]);
        Part(coq, "1: the specification");
        WriteModule(coq, "Specification");
        coq.Line("Import ListNotations Specification.");
        Part(coq, "2: the problem and the flows. Nodes and arcs are numbered from 1");
        WriteStatement(coq, conclusion);
        Part(coq, "3: the checker, and the proof that it is sound");
        // The caches would be left in the user's folder.
        coq.Line("From Coq Require Lia Lra. Unset Lia Cache. Unset Nra Cache.");
        foreach (string name in Development)
            WriteModule(coq, name);
        Part(coq, "4: the certificates and the theorems");
        // The libraries of part 3 have hidden some of the specification's names.
        coq.Line("Import Specification.");
        var theorems = WriteProofs(coq, conclusion, mostShipped);
        coq.Line($"Definition the_theorems := ({string.Join(", ", theorems)}).");
        coq.Line("Print Assumptions the_theorems.");
    }

    public static void WriteStatement(CoqWriter coq, Conclusion conclusion)
    {
        if (conclusion.WithinTolerance is { } given)
        {
            coq.Problem(given.Problem, "the_stated_problem");
            coq.Flow("the_claimed_flow", given.Problem.FlowColumn(given.Claim.Flows!));
            coq.Line($"Definition the_problem : problem := nearby {Measured(given)} the_claimed_flow.");
            coq.Line();
        }
        else
        {
            coq.Problem(conclusion.Problem);
            if ((conclusion.Beaten ?? conclusion.Violating) is { } claimed)
                coq.Flow("the_claimed_flow", claimed);
        }
        if (conclusion.Truth.Status != Status.Infeasible)
            coq.Flow("the_flow", conclusion.Truth.FlowColumn);
        if (conclusion.Truth.Status != Status.Optimal)
            return;
        coq.Line($"Definition the_objective : polynomial Q := {CoqText.Polynomial(conclusion.Truth.Objective)}.");
        coq.Line();
    }

    /// <summary>Returns the theorems' names. The last is the verdict.</summary>
    public static List<string> WriteProofs(CoqWriter coq, Conclusion conclusion, Solution? mostShipped)
    {
        coq.Line("Local Open Scope Q_scope.");
        coq.Line();

        var truth = conclusion.Truth;
        List<CoqTheorem> theorems = [];
        if (mostShipped is not null)
        {
            string certificate = coq.Certificate(mostShipped.Problem, mostShipped.Certificate, "the_shipping");
            theorems.Add(CoqTheorem.OfMostShipped(mostShipped.Status, certificate));
        }
        if (truth.Status == Status.Optimal)
            theorems.Add(CoqTheorem.OfObjective());
        string truthCertificate = coq.Certificate(truth.Problem, truth.Certificate, "the");
        theorems.Add(CoqTheorem.OfTruth(truth.Status, truthCertificate));
        if (conclusion.Beaten is { } beaten)
            theorems.Add(CoqTheorem.OfBeaten(truth, beaten));
        if (conclusion.Violating is not null)
            theorems.Add(CoqTheorem.OfViolated());
        if (conclusion.WithinTolerance is { Verdict: Verdict.Close, Gap: { } gap } close)
            theorems.Add(CoqTheorem.OfClose(truth, Measured(close), MissInNetwork(close), gap));

        foreach (var theorem in theorems)
            coq.Line($"Theorem {theorem.Name} : {theorem.Statement}.\nProof. {theorem.Proof} Qed.\n");
        return theorems.ConvertAll(theorem => theorem.Name);
    }

    /// <summary>An imprecise cost is not linear below zero, so such a flow is measured in the crisp model.</summary>
    private static bool RunsBackwards(Judgement given)
    {
        var network = given.Problem.Network;
        var flows = given.Problem.FlowColumn(given.Claim.Flows!);
        return network.Kind != CostKind.Crisp
            && flows.NonZeroIndexes().Any(arc => flows.Sign(arc) < 0 && !network.Parts[arc].IsRational);
    }

    private static string Measured(Judgement given) =>
        RunsBackwards(given) ? "(crisp_model the_stated_problem)" : "the_stated_problem";

    private static Rational MissInNetwork(Judgement given) =>
        Violations.Worst(Feasibility.Violations(given.Problem.Network, given.Problem.FlowColumn(given.Claim.Flows!)));

    private static IEnumerable<string> CaveatsOfNearby(Judgement given)
    {
        if (RunsBackwards(given))
            yield return "The flow is slightly negative on an imprecise arc, so this is about the crisp model.";
        if (MissInNetwork(given) != given.Infeasibility)
        {
            yield return "A miss here is the network's, and not the one in the verdict. "
                + "The network asks for no integers, has each row divided by its coefficient, "
                + "and has a supply of 1 for bounds that contradict each other.";
        }
    }

    private static void Part(CoqWriter coq, string title)
    {
        coq.Line();
        coq.Comment($"======== Part {title} ========");
        coq.Line();
    }

    /// <summary>
    /// A file of proofs/coq as a module. Libraries cannot be loaded inside one, and the other files are modules
    /// already.
    /// </summary>
    private static void WriteModule(CoqWriter coq, string name)
    {
        using var reader = new StreamReader(typeof(CoqFile).Assembly.GetManifestResourceStream($"{name}.v")!);
        string[] lines = reader.ReadToEnd().Split('\n');
        static bool LoadsLibrary(string line) => line.StartsWith("From Coq Require ", StringComparison.Ordinal);
        string libraries = string.Join('\n', lines.Where(LoadsLibrary));
        string body = string.Join('\n', lines.Where(line => !LoadsLibrary(line)));
        coq.Line(libraries);
        coq.Line($"Module {name}.");
        coq.Line(body.Replace("From ImpreciseFlow Require ", "", StringComparison.Ordinal));
        coq.Line($"End {name}.");
        coq.Line();
    }
}
