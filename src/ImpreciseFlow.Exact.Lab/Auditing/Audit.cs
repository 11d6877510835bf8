using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Hunting;
using ImpreciseFlow.Exact.Lab.Hunting.OfSolvers;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Auditing;

/// <summary>What an audit found.</summary>
/// <param name="Solver">The solver, with the meaning of its answers.</param>
/// <param name="Rows">One for each factor.</param>
/// <param name="Held">The limits within which nothing failed.</param>
internal sealed record AuditResult(SolverUnderTest Solver, IReadOnlyList<AuditRow> Rows, SolverLimits Held);

/// <summary>
/// Starts from plain small problems, and varies one thing at a time. <see cref="Schedule"/> and
/// <see cref="Attribution"/> decide. This makes their attempts on all cores, and lets one thread at a time reach them.
/// </summary>
internal sealed class Audit
{
    /// <summary>Threads that take over while others wait for hangs to be confirmed.</summary>
    private const int Reserves = 3;

    private readonly SolverTester tester;
    private readonly Search search;
    private readonly Overtime overtime;
    private readonly List<AuditRow> rows;
    private readonly Dictionary<AuditRow, Variations> variations;
    private readonly Schedule schedule;
    private readonly Attribution attribution;
    private readonly object gate = new();

    private Audit(SolverTester tester, Search search, Overtime overtime)
    {
        this.tester = tester;
        this.search = search;
        this.overtime = overtime;
        rows = Factor.Of(tester.Solver.Protocol).ConvertAll(factor => new AuditRow(factor));
        if (tester.Solver.ChecksDuals)
            rows.Insert(rows.Count - 1, new(Factor.Duals));
        variations = rows.ToDictionary(row => row, row => new Variations(row.Factor));
        schedule = new(rows, search.Options.Duration, search.Options.Workers);
        attribution = new(rows);
    }

    private TimeSpan ShrinkBudget =>
        TimeSpan.FromTicks(Math.Min(overtime.ShrinkBudget.Ticks, search.Options.Duration.Ticks / 15));

    /// <param name="solver">How to talk to the solver. What it claims to take plays no part.</param>
    /// <param name="options">The seed, the time and the cores.</param>
    /// <param name="progress">Hears of the rows after each attempt, from one thread at a time.</param>
    /// <param name="cancellation">Ends it early, with what it has.</param>
    /// <exception cref="InputException">The solver cannot solve even a trivial problem.</exception>
    public static AuditResult Run(
        SolverUnderTest solver,
        HuntOptions options,
        Action<IReadOnlyList<AuditRow>> progress,
        CancellationToken cancellation
    )
    {
        using var search = new Search(options with { Duration = options.Duration * 0.93 }, null, cancellation);
        using var tester = SolverTester.Start(solver with { Limits = SolverLimits.Plain }, cancellation);
        using var overtime = new Overtime(search);
        var audit = new Audit(tester, search, overtime);
        search.Repeat(options.Workers + Reserves, number => audit.TakeTurn(new(options.Seed, number), progress));
        return new(tester.Solver, audit.rows, audit.attribution.WhatHeld());
    }

    private void TakeTurn(RandomSource random, Action<IReadOnlyList<AuditRow>> progress)
    {
        if (AwaitTurn(random) is not var (row, limits))
            return;
        var attempt = new SolverAttempt(
            tester.Within(limits, checksDuals: row.Factor == Factor.Duals),
            search,
            overtime
        );
        try
        {
            Try(row, attempt, random);
        }
        finally
        {
            Change(() =>
            {
                row.UnderWay--;
                row.Spent += attempt.Elapsed;
                progress(rows);
            });
        }
    }

    /// <summary>Null once all is over. A thread waits only while an attempt is under way, whose end wakes it.</summary>
    private (AuditRow Row, SolverLimits Limits)? AwaitTurn(RandomSource random)
    {
        lock (gate)
        {
            while (!search.Deadline.IsCancellationRequested && !schedule.IsOver)
            {
                if (schedule.Next(search.Elapsed) is { } row)
                {
                    row.UnderWay++;
                    return (row, LimitsOf(row, random));
                }
                Monitor.Wait(gate);
            }
        }
        search.End();
        return null;
    }

    private SolverLimits LimitsOf(AuditRow row, RandomSource random)
    {
        if (row.Factor == Factor.Together)
            return attribution.WhatHeld();
        if (row.Factor != Factor.Duals)
            return Variations.LimitsOf(row, schedule.Borrowed(row), random);

        // Sums of large or decimal numbers are rounded, which is not what this row is about.
        var held = rows.Where(other =>
            other is { Result: RowResult.Held, Passed: >= Schedule.FirstAttempts, Factor.Size: null }
        );
        var shapes = held.Select(other => other.Factor.Trait).Union() & ~(Traits.DecimalCosts | Traits.DecimalAmounts);
        return new(shapes);
    }

    /// <summary>Changes the rows, after which a thread that waits may have a turn.</summary>
    private void Change(Action change)
    {
        lock (gate)
        {
            Monitor.PulseAll(gate);
            change();
        }
    }

    private void Try(AuditRow row, SolverAttempt attempt, RandomSource random)
    {
        bool IsOfTheRow(SolverInput input) =>
            new TraitSurvey(input, overtime.Token).Find(row.Factor.Trait) == row.Factor.Trait;
        if (variations[row].Propose(attempt.Tester, random) is not var (problem, strategy))
            return;
        if (attempt.Send(problem, strategy, IsOfTheRow) is not var (input, result))
            return;
        if (result.Finding is { } found)
            result = Examine(row, attempt, found);
        lock (gate)
            row.Count(result.Outcome, input.Editable, result.Reason);
    }

    private TestResult Examine(AuditRow row, SolverAttempt attempt, SolverFinding found)
    {
        bool IsWanted(SolverFinding shrunk)
        {
            var needs = Attribution.NeedsOf(shrunk);
            lock (gate)
                return !attribution.TryDismiss(row, shrunk, needs);
        }
        Change(() => row.Examining++);
        try
        {
            var result = attempt.Shrink(found, ShrinkBudget, IsWanted);
            if (result.Finding is { } confirmed)
            {
                var needs = Attribution.NeedsOf(confirmed);
                var least = FailureThreshold.Of(confirmed, needs, attempt.Tester, ShrinkBudget, overtime.Token);
                Change(() => attribution.Record(row, confirmed, needs, least));
            }
            return result;
        }
        finally
        {
            Change(() => row.Examining--);
        }
    }
}
