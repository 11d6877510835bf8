using System.CommandLine;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Smt.Engines;
using ImpreciseFlow.Exact.Smt.Theorems;

namespace ImpreciseFlow.Exact.Cli.Commands;

internal sealed class ProveCommand() : IflowCommand("prove", "Have Z3 check the theorems that iflow rests on.", "iflow prove proofs", Folder)
{
    private static readonly Argument<string> Folder = new("folder")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A folder of .smt2 files. Default: the built-in ones.",
    };

    public override Answer Run(Session session)
    {
        var theorems = session.Get(Folder) is { } folder ? Theorem.Read(folder) : Theorem.BuiltIn();
        var z3 = Z3.Find();
        var results = theorems
            .Select(theorem =>
            {
                session.Doing($"proving {theorem.Name}");
                return (Theorem: theorem, Outcome: theorem.Check(z3, session.Cancellation));
            })
            .ToList();
        int failed = results.Count(result => result.Outcome is ProofOutcome.Wrong or ProofOutcome.Vacuous),
            unknown = results.Count(result => result.Outcome == ProofOutcome.Unknown);

        return new(
            failed > 0 ? ExitCode.No
            : unknown > 0 ? ExitCode.Undecided
            : ExitCode.Yes
        )
        {
            Text = page =>
            {
                page.Headline(
                    failed + unknown == 0
                        ? $"Z3 {z3.Version} gives the expected answer to {Words.Count(results.Count, "claim")} of {results.Count}."
                        : $"With Z3 {z3.Version}, {failed} of {Words.Count(results.Count, "claim")} failed and {unknown} stayed undecided."
                );
                page.Table(
                    ["Claim", "Expected", "Outcome"],
                    results,
                    result => [result.Theorem.Name, result.Theorem.Expected.Name(), Describe(result.Theorem, result.Outcome)],
                    most: int.MaxValue
                );
            },
            Json = json =>
            {
                json.WriteString("z3Version", z3.Version);
                json.WriteObjects("theorems", results, result =>
                {
                    json.WriteString("name", result.Theorem.Name);
                    json.WriteString("expected", result.Theorem.Expected.Name());
                    json.WriteString("outcome", result.Outcome.Name());
                    json.WriteBoolean("marksHypotheses", result.Theorem.MarksHypotheses);
                });
            },
        };
    }

    private static string Describe(Theorem theorem, ProofOutcome outcome) =>
        outcome switch
        {
            ProofOutcome.Proved => theorem.MarksHypotheses ? "proved, and not vacuously" : "proved; hypotheses not marked, so not checked",
            ProofOutcome.ModelFound => "counter-model found",
            ProofOutcome.Wrong => "WRONG ANSWER",
            ProofOutcome.Vacuous => "VACUOUS: the hypotheses contradict each other",
            _ => "undecided",
        };
}
