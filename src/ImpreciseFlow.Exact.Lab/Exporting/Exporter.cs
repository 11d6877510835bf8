using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Weighting;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Smt.Opinions;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;
using Finding = ImpreciseFlow.Exact.Lab.Cases.Finding;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>What a problem or a case can be written as.</summary>
public enum ExportFormat
{
    /// <summary>A C# test that stands alone.</summary>
    Xunit,

    /// <summary>A Python test that stands alone.</summary>
    Pytest,

    /// <summary>The problem as DIMACS.</summary>
    Dimacs,

    /// <summary>The problem as JSON.</summary>
    Json,

    /// <summary>
    /// SMT-LIB queries that confirm the exact solution and, for a case, that the wrong answer is wrong.
    /// </summary>
    Smtlib,

    /// <summary>CPLEX LP.</summary>
    Lp,

    /// <summary>DIMACS with <see cref="IntegerCosts"/>.</summary>
    IntegerDimacs,

    /// <summary>A C++ test for GoogleTest that stands alone.</summary>
    Gtest,

    /// <summary>JSON with the expected answers, for tests in any language.</summary>
    Suite,
}

/// <summary>
/// Writes problems and cases for other tools. A solver's case keeps its meaning: each cost is the double that the
/// solver saw.
/// </summary>
public static class Exporter
{
    /// <summary>A problem in another format.</summary>
    /// <exception cref="InputException">The format cannot hold the problem's numbers.</exception>
    public static string Export(Problem problem, ExportFormat format, CancellationToken cancellation = default) =>
        WithNotes(problem, null, format, cancellation).Text;

    /// <summary>A case in another format.</summary>
    /// <exception cref="InputException">The format cannot hold the problem's numbers.</exception>
    public static string ExportCase(Case found, ExportFormat format, CancellationToken cancellation = default) =>
        WithNotes(found.Finding.Truth.Problem, found.Finding, format, cancellation).Text;

    /// <summary>Many cases as one file of tests, with one function to fill in; or as a JSON suite.</summary>
    /// <exception cref="InputException">
    /// The format holds one problem only, or cannot hold some case's numbers.
    /// </exception>
    public static string ExportSuite(
        IEnumerable<Case> cases,
        ExportFormat format,
        CancellationToken cancellation = default
    ) =>
        Tests(
            [.. cases.DistinctBy(found => found.Name).Select(found => RegressionTest.Of(found.Finding, cancellation))],
            format
        )
        ?? throw new InputException(
            $"{format.Name()} holds one problem. Name one case, or export them all to xunit, pytest, gtest or suite."
        );

    /// <summary>Whether a file is an exported test in which some place for a solver has been filled.</summary>
    internal static bool IsTestInUse(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length is 0 or >= 100_000_000)
            return false;
        string text = System.Text.Encoding.UTF8.GetString(Formats.Text.Files.Read(path));
        return text.AsSpan().Count(RegressionTest.Socket) > text.AsSpan().Count(RegressionTest.Unplugged);
    }

    /// <summary>The text, with the notes of those formats that have any.</summary>
    internal static ExportedText WithNotes(
        Problem problem,
        Finding? found,
        ExportFormat format,
        CancellationToken cancellation
    ) =>
        format switch
        {
            ExportFormat.Lp => LpExport.Write(problem, (found as SolverFinding)?.Trial.Input, cancellation),
            ExportFormat.IntegerDimacs => new IntegerDimacsExport(problem, cancellation).File,
            _ => new(Export(problem, found, format, cancellation), []),
        };

    private static string Export(
        Problem problem,
        Finding? found,
        ExportFormat format,
        CancellationToken cancellation
    ) =>
        format switch
        {
            ExportFormat.Dimacs => found?.ToDimacs() ?? ProblemFile.ToDimacs(problem),
            ExportFormat.Json => ProblemFile.ToJson(problem),
            ExportFormat.Smtlib => Queries(problem, found, cancellation),
            _ => Tests(
                [found is null ? RegressionTest.Of(problem, cancellation) : RegressionTest.Of(found, cancellation)],
                format
            ) ?? throw new ArgumentOutOfRangeException(nameof(format)),
        };

    private static string? Tests(IReadOnlyList<RegressionTest> tests, ExportFormat format) =>
        format switch
        {
            ExportFormat.Xunit => new XunitExport().Write(tests),
            ExportFormat.Pytest => new PytestExport().Write(tests),
            ExportFormat.Gtest => new GoogleTestExport().Write(tests),
            ExportFormat.Suite or ExportFormat.Json => JsonSuiteExport.Write(tests),
            _ => null,
        };

    private static string Queries(Problem problem, Finding? found, CancellationToken cancellation)
    {
        IEnumerable<string> On(Claim claim, string title) =>
            QueryFile
                .QueriesFor(Verifier.Verify(problem, claim, cancellation), cancellation)
                .Select(query => $"; {title}\n{query}");
        var truth = Solver.Solve(problem, cancellation);
        var wrong = found?.WrongFlows is { } flows
            ? On(new() { Status = Status.Optimal, Flows = flows }, "The wrong flow.")
            : [];
        return QueryFile.Join(problem, On(Claim.Of(truth), $"The exact answer: {truth.Status.Name()}.").Concat(wrong));
    }
}
