using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Hunting;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Solvers.Running;

namespace ImpreciseFlow.Exact.Tests.Lab;

/// <summary>Solvers that read and print their own forms.</summary>
public class ProtocolTests : Sandbox
{
    private const Features OfMatrices = Features.Usual | Features.Rectangular | Features.Forbidden;

    private static HuntResult HuntFor(SolverUnderTest solver, int attempts)
    {
        using var stop = new CancellationTokenSource();
        var options = new HuntOptions { Count = 1, Duration = TimeSpan.FromMinutes(5) };
        return Hunt.Run(solver, options, sofar => stop.CancelAfter(sofar.Attempts >= attempts ? 0 : -1), stop.Token);
    }

    private static SolverUnderTest Assigning(Func<string, string> answer) =>
        NativeSolver.Of(SentForm.Matrix, ProblemShape.Assignment, answer) with
        {
            Supports = OfMatrices,
        };

    private static SolverUnderTest Sound(ProblemShape shape, string form, int first, bool maximizes)
    {
        var sent = shape == ProblemShape.MaxFlow ? SentForm.Edges : SentForm.Matrix;
        var solver = NativeSolver.Of(sent, shape, file =>
            NativeSolver.Print(NativeSolver.Solve(file, maximizes), form, first)
        );
        return solver with { Supports = OfMatrices, Maximizes = maximizes };
    }

    [Theory]
    [InlineData(ProblemShape.Assignment, "columns", 0, false)]
    [InlineData(ProblemShape.Assignment, "columns", 1, true)]
    [InlineData(ProblemShape.Assignment, "pairs", 1, false)]
    [InlineData(ProblemShape.Assignment, "plan", 0, false)]
    [InlineData(ProblemShape.Assignment, "total", 0, true)]
    [InlineData(ProblemShape.Transport, "plan", 0, true)]
    [InlineData(ProblemShape.Transport, "total", 0, false)]
    [InlineData(ProblemShape.MaxFlow, "amount-total", 0, false)]
    [InlineData(ProblemShape.MaxFlow, "flows", 0, false)]
    [InlineData(ProblemShape.MaxFlow, "total", 0, false)]
    public void A_sound_solver_is_never_blamed_in_any_form(ProblemShape shape, string form, int first, bool maximizes)
    {
        var solver = Sound(shape, form, first, maximizes);
        Assert.Equal(form, Handshake.With(solver, default).Solver.Hints.Form);
        var result = HuntFor(solver, attempts: 300);
        Assert.Empty(result.Cases.Select(found => found.Summary + found.Finding.Shown));
        Assert.Null(result.WhyUndecided);
        Assert.Equal(result.Attempts, result.Passed);
    }

    [Fact]
    public void The_counting_is_settled_once_so_that_a_shifted_answer_is_wrong()
    {
        // Where no row takes the last column, the list would be right if it counted from 1.
        var solver = Assigning(file =>
        {
            var solution = NativeSolver.Solve(file);
            bool isWide =
                solution.Problem.Network.Question.Matrix is var (rows, columns, _) && columns.Count > rows.Count;
            return NativeSolver.Print(solution, "columns", isWide ? 1 : 0);
        });
        var found = Assert.Single(HuntFor(solver, attempts: 1000).Cases);
        Assert.Equal(Traits.Rectangular, ((SolverFinding)found.Finding).Needs & Traits.Rectangular);
    }

    [Fact]
    public void The_row_of_each_column_is_never_taken_unasked()
    {
        var solver = Sound(ProblemShape.Assignment, "rows", 0, maximizes: false);
        Assert.Contains("--answer-as rows", Assert.Throws<InputException>(() => HuntFor(solver, 1)).Message);
        Assert.Empty(HuntFor(solver with { Hints = new() { Form = "rows" } }, attempts: 100).Cases);
    }

    [Fact]
    public void A_partial_assignment_where_no_full_one_exists_is_undecided()
    {
        var solver = Assigning(file =>
            file.Contains("null") ? "[-1]" : NativeSolver.Print(NativeSolver.Solve(file), "columns")
        );
        Assert.Equal(SolverFailure.Undecided, solver.Try(ProblemFile.Parse("[[null]]")).Failure);
        Assert.Equal(SolverFailure.Violated, solver.Try(ProblemFile.Parse("[[null, 1]]")).Failure);
    }

    [Theory]
    [InlineData(ProblemShape.Assignment, "columns", true, "sent.json")]
    [InlineData(ProblemShape.Transport, "plan", false, "sent.json")]
    [InlineData(ProblemShape.MaxFlow, "amount-total", false, "sent.txt")]
    public void A_case_keeps_the_solver_s_form(ProblemShape shape, string form, bool maximizes, string sent)
    {
        var sound = Sound(shape, form, 0, maximizes);
        string Misread(string file) =>
            NativeSolver.Print(NativeSolver.Solve(Regex.Replace(file, "[0-9]{7,}", "1"), maximizes), form);
        var faulty = NativeSolver.Of(sound.Send.Value, shape, Misread) with
        {
            Supports = OfMatrices,
            Maximizes = maximizes,
            MaxAmount = 1000,
        };
        var found = Assert.Single(HuntFor(faulty, attempts: 3000).Cases);
        string folder = CaseFolder.Save(found, Folder);

        var stored = CaseFolder.Replay(folder);
        Assert.Empty(stored.Differences);
        Assert.Equal(File.ReadAllText(Path.Combine(folder, sent)), stored.Case.Finding.Shown);
        Assert.Equal(
            found.Trial.Truth.Objective,
            Iflow("solve", folder + "/problem.min", "--json").Polynomial("objective")
        );
        ReplayResult Replay(SolverUnderTest solver)
        {
            using var replayer = new Replayer(solver with { Send = null, Shape = default, Maximizes = false });
            return replayer.Replay(folder, default);
        }
        Assert.Equal((Outcome.Failed, Outcome.Passed), (Replay(faulty).Outcome, Replay(sound).Outcome));
    }

    [Fact]
    public void No_negative_cycle_is_sent_to_a_solver_that_takes_only_negative_costs()
    {
        var seen = Traits.None;
        var solver = SolverUnderTest.FromDelegate(network =>
        {
            var input = SolverInput.Of(new(network), integerCosts: true, Protocol.Usual, default);
            seen |= TraitSurvey.Of(input, 100, default) & (Traits.NegativeCosts | Traits.NegativeCycles);
            return Claim.Of(input.Truth(default));
        });
        HuntFor(solver with { WholeCosts = true, TakesNegativeCycles = false, MaxNodes = 8 }, attempts: 500);
        Assert.Equal(Traits.NegativeCosts, seen);
    }

    [Theory]
    [InlineData("--send edges --shape st", "Leave out --shape")]
    [InlineData("--send matrix --shape st", "holds no network")]
    [InlineData("--allow forbidden", "for a matrix")]
    [InlineData("--shape assignment --allow rectangular", "--send matrix")]
    [InlineData("--send matrix", "each row's column")]
    public void Options_that_do_not_go_together_are_refused(string options, string words) =>
        Iflow(["hunt", "--solver", "true {}", "--out", Folder, .. options.Split(' ')]).Refused(words);

    [Theory]
    [InlineData(
        "throw new Error('x')|^|TypeError: a is undefined|at f (/a.js:3:9)|Node.js v20.1.0",
        "TypeError: a is undefined"
    )]
    [InlineData(
        "Exception in thread \"main\" java.lang.Error: no|at A.b(A.java:3)",
        "Exception in thread \"main\" java.lang.Error: no"
    )]
    [InlineData("File \"a.py\", line 1|raise Stop(error)|Stop: 3", "Stop: 3")]
    [InlineData(
        "thread 'main' panicked at a.rs:2:5:|overflow|note: run with RUST_BACKTRACE",
        "thread 'main' panicked at a.rs:2:5: overflow"
    )]
    [InlineData(
        "panic: index out of range|goroutine 1 [running]:|main.fatal()|exit status 2",
        "panic: index out of range"
    )]
    [InlineData("starting|gave up", "gave up")]
    public void A_crash_is_headed_by_its_error(string lines, string headline)
    {
        Assert.Equal(headline, ErrorLines.Headline(lines.Split('|')));
        string[] deep = ["java.lang.StackOverflowError", .. Enumerable.Repeat("at A.b(A.java:3)", 1000)];
        Assert.Equal(deep[0], ErrorLines.Headline(ErrorLines.Kept(deep)));
    }
}
