using ImpreciseFlow.Exact.Checking;

namespace ImpreciseFlow.Exact.Lab.Proving;

/// <summary>
/// One file for stock <c>coqc</c>. The specification and the problem come first, so that nothing in the rest, which a sceptic
/// need not read, can change what they mean.
/// </summary>
internal static class CoqFile
{
    /// <summary>The files of proofs/coq that the soundness theorems need, each after those that it uses.</summary>
    public static readonly string[] Development = ["Orders", "CrispModel", "PiBounds", "Signs", "Checker", "Conservation", "Soundness"];

    /// <summary>Coq names a module after its file, and refuses a file whose name will not do.</summary>
    public static bool IsValidName(string path) =>
        Path.GetExtension(path) == ".v"
        && Path.GetFileNameWithoutExtension(path) is [var first, .. var rest]
        && (char.IsLetter(first) || first == '_')
        && rest.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '\'');

    public static void Write(TextWriter output, Conclusion conclusion)
    {
        var coq = new CoqWriter(output);
        coq.Comment(
            [
                "A theorem about one minimum cost flow problem. Check it with: coqc FILE",
                "If that succeeds, the theorems at the end are proved, and it prints the axioms that they rest on.",
                "Read parts 1 and 2, and the theorems. Coq checks the rest.",
                .. conclusion.Caveats,
            ]
        );
        Part(coq, "1: the specification");
        WriteModule(coq, "Specification");
        coq.Line("Import ListNotations Specification.");
        Part(coq, "2: the problem and the flows. Nodes and arcs are numbered from 1");
        WriteStatement(coq, conclusion);
        Part(coq, "3: the checker, and the proof that it is sound");
        // The caches would be left in the user's folder.
        coq.Line("From Coq Require Lia Lra. Unset Lia Cache. Unset Nra Cache.");
        Array.ForEach(Development, name => WriteModule(coq, name));
        Part(coq, "4: the certificate and the theorems");
        coq.Line("Import PiBounds Checker Soundness Specification.");
        coq.Line($"Print Assumptions {WriteProof(coq, conclusion)}.");
    }

    public static void WriteStatement(CoqWriter coq, Conclusion conclusion)
    {
        coq.Problem(conclusion.Problem);
        if ((conclusion.Beaten ?? conclusion.Violating) is { } claimed)
            coq.Flow("the_claimed_flow", claimed);
        if (conclusion.Truth.Status != Status.Infeasible)
            coq.Flow("the_flow", conclusion.Truth.FlowColumn);
        if (conclusion.Truth.Status != Status.Optimal)
            return;
        coq.Line($"Definition the_objective : polynomial Q := {CoqText.Polynomial(conclusion.Truth.Objective)}.");
        coq.Line();
    }

    /// <summary>Returns the name of the last theorem, which is the verdict.</summary>
    public static string WriteProof(CoqWriter coq, Conclusion conclusion)
    {
        string Theorem(string name, string statement, string lemma, string arguments)
        {
            coq.Line($"Theorem {name} : {statement}.");
            coq.Line($"Proof. apply (check_{lemma}_sound {arguments}). vm_compute. reflexivity. Qed.");
            coq.Line();
            return name;
        }

        var (problem, truth) = (conclusion.Problem, conclusion.Truth);
        coq.Line("Local Open Scope Q_scope.");
        coq.Line();
        string certificate = coq.Certificate(problem, truth.Certificate, "the_flow");
        if (truth.Status == Status.Optimal)
        {
            const string Statement = "has_objective the_problem (flow_of the_flow) the_objective";
            Theorem("the_flow_has_the_objective", Statement, "objective", "the_problem the_flow the_objective");
        }
        string last = truth.Status switch
        {
            Status.Optimal => Theorem("the_flow_is_optimal", "optimal the_problem (flow_of the_flow)", "optimal", certificate),
            Status.Infeasible => Theorem("the_problem_is_infeasible", "infeasible the_problem", "infeasible", certificate),
            _ => Theorem("the_problem_is_unbounded", "unbounded the_problem", "unbounded", certificate),
        };
        if (conclusion.Beaten is { } beaten)
        {
            const string Statement = "beaten the_problem (flow_of the_claimed_flow) (flow_of the_flow)";
            string precision = CoqWriter.Precision(PiPrecision.For(problem.Order, [problem.Objective(beaten) - truth.Objective]));
            return Theorem("the_claimed_flow_is_beaten", Statement, "beaten", $"the_problem the_claimed_flow the_flow {precision}");
        }
        if (conclusion.Violating is not null)
        {
            const string Statement = "~ feasible the_problem (flow_of the_claimed_flow)";
            return Theorem("the_claimed_flow_is_not_feasible", Statement, "violated", "the_problem the_claimed_flow");
        }
        return last;
    }

    private static void Part(CoqWriter coq, string title)
    {
        coq.Line();
        coq.Comment($"======== Part {title} ========");
        coq.Line();
    }

    /// <summary>A file of proofs/coq as a module. Libraries cannot be loaded inside one, and the other files are modules already.</summary>
    private static void WriteModule(CoqWriter coq, string name)
    {
        using var reader = new StreamReader(typeof(CoqFile).Assembly.GetManifestResourceStream($"{name}.v")!);
        var lines = reader.ReadToEnd().Split('\n').ToLookup(line => line.StartsWith("From Coq Require ", StringComparison.Ordinal));
        coq.Line(string.Join('\n', lines[true]));
        coq.Line($"Module {name}.");
        coq.Line(string.Join('\n', lines[false]).Replace("From ImpreciseFlow Require ", "", StringComparison.Ordinal));
        coq.Line($"End {name}.");
        coq.Line();
    }
}
