using System.CommandLine;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Smt.Engines;
using ImpreciseFlow.Exact.Smt.Theorems;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class ProveCommand()
    : IflowCommand("prove", "Have Z3 check the theorems that iflow rests on.", "iflow prove proofs", [Folder], [])
{
    private static readonly Argument<string> Folder = new("folder")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A folder of .smt2 files. Default: the built-in ones.",
    };

    protected override bool NeedsMachine => true;

    public override IEnumerable<string> InputsInFolders(ParseResult line)
    {
        if (line.GetValue(Folder) is not { } path)
            return [];
        return Directory.Exists(path) ? Files.Below(path, "*.smt2") : [path];
    }

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var theorems = line.GetValue(Folder) is { } folder ? Theorem.Read(folder) : Theorem.BuiltIn();
        var z3 = Z3.Find();
        List<(Theorem, ProofOutcome)> results = [];
        foreach (var theorem in theorems)
        {
            context.Doing($"proving {theorem.Name}");
            results.Add((theorem, theorem.Check(z3, context.Cancellation)));
        }
        return new ProofView(results, z3.Version).ToResult();
    }
}
