using ImpreciseFlow.Exact.Lab.Auditing;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Tests.Lab;

/// <summary>An audit's decisions, with no solver, thread or clock.</summary>
public class AuditPolicyTests : Sandbox
{
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(100);

    private readonly List<AuditRow> rows = Factor.Of(Protocol.Usual).ConvertAll(factor => new AuditRow(factor));
    private readonly Schedule schedule;
    private readonly Attribution attribution;

    public AuditPolicyTests()
    {
        schedule = new(rows, Duration, cores: 2);
        attribution = new(rows);
    }

    [Fact]
    public void Rows_have_their_first_attempts_in_order_and_then_time_by_their_weights()
    {
        var step = TimeSpan.FromMilliseconds(10);
        List<AuditRow> turns = [];
        for (var now = TimeSpan.Zero; now < Duration; now += step)
        {
            var row = schedule.Next(now);
            Assert.True(row.Factor != Factor.Together || now >= Duration / 2);
            Count(row, Outcome.Passed);
            row.Spent += step;
            turns.Add(row);
        }
        var first = rows[..^1].SelectMany(row => Enumerable.Repeat(row, Schedule.FirstAttempts)).ToList();
        Assert.Equal(first, turns[..first.Count]);
        long share = turns.Count / rows.Sum(row => row.Factor.Weight);
        Assert.All(rows, row => Assert.InRange(row.Attempts / row.Factor.Weight, share - 1, share + 1));
    }

    [Fact]
    public void A_row_that_examines_a_failure_waits_and_gives_up_its_core()
    {
        rows[0].UnderWay = 2;
        Assert.Null(schedule.Next(default));
        rows[0].Examining = 1;
        Assert.Same(rows[1], schedule.Next(default));
    }

    [Fact]
    public void An_audit_is_over_when_every_row_is_declined()
    {
        rows.ForEach(row => Count(row, Outcome.Declined, times: 199));
        Assert.False(schedule.IsOver);
        rows.ForEach(row => Count(row, Outcome.Declined));
        Assert.True(schedule.IsOver);
        Assert.Null(schedule.Next(Duration));
    }

    [Fact]
    public void A_row_borrows_only_what_has_held()
    {
        Assert.Equal(Traits.None, schedule.Borrowed(Row("penalties")));
        Count(Row("decimal-costs"), Outcome.Passed, Schedule.FirstAttempts);
        Assert.Equal(Traits.DecimalCosts, schedule.Borrowed(Row("penalties")));
    }

    [Theory]
    [InlineData("loops", Traits.Loops, "loops", false)]
    [InlineData("loops", Traits.None, "plain", false)]
    [InlineData("unbounded", Traits.Unlimited, "unlimited", false)]
    [InlineData("together", Traits.LargeCosts, "large-costs", true)]
    [InlineData("together", Traits.Loops | Traits.LowerBounds, "together", true)]
    internal void A_failure_goes_to_the_row_that_it_needs(string met, Traits needs, string blamed, bool staysOpen)
    {
        Record(met, needs, Failure(5000));
        var failed = Assert.Single(rows, row => row.Result == RowResult.Failed);
        Assert.Equal((blamed, staysOpen), (failed.Factor.Name, failed.IsOpen));
        Assert.Same(met == blamed ? null : failed, Row(met).HiddenBy);
    }

    [Fact]
    public void What_held_leaves_out_failures_of_two_traits_together()
    {
        rows.ForEach(row => Count(row, Outcome.Passed));
        Record("together", Traits.Loops | Traits.LowerBounds, Failure(1));
        Record("together", Traits.LowerBounds | Traits.LargeCosts, Failure(5000));
        var held = attribution.WhatHeld();
        Assert.Equal(Traits.LowerBounds, held.Traits & (Traits.Loops | Traits.LowerBounds));
        Assert.Equal(1000, held.MaxCost);
    }

    [Fact]
    public void Only_a_second_hang_of_one_cause_goes_unconfirmed()
    {
        var hang = Failure(1, SolverFailure.Timeout);
        Assert.False(attribution.TryDismiss(Row("together"), hang, Traits.Loops));
        Record("loops", Traits.Loops, hang);
        Assert.False(attribution.TryDismiss(Row("together"), Failure(1), Traits.Loops));
        Assert.True(attribution.TryDismiss(Row("together"), hang, Traits.Loops));
    }

    [Theory]
    [InlineData(9000)]
    [InlineData(9_000_000_000)]
    public void A_case_is_saved_at_once_and_gives_way_to_a_smaller_one(long firstCost)
    {
        var folder = new AuditFolder(Folder, "iflow audit");
        foreach (long cost in new[] { firstCost, 5000 })
        {
            Record("large-costs", Traits.LargeCosts, Failure(cost));
            folder.Keep(rows);
            string saved = Assert.Single(Directory.GetDirectories(Folder));
            Assert.Contains($" {cost}\n", File.ReadAllText(Path.Combine(saved, "problem.min")));
        }
    }

    [Fact]
    public void A_case_that_was_there_before_is_never_removed()
    {
        var earlier = Failure(9_000_000_000);
        string path = CaseFolder.Save(new(earlier), Folder);
        var folder = new AuditFolder(Folder, "iflow audit");
        foreach (var finding in new[] { earlier, Failure(5000) })
        {
            Record("large-costs", Traits.LargeCosts, finding);
            folder.Keep(rows);
        }
        Assert.Equal(2, Directory.GetDirectories(Folder).Length);
        Assert.True(Directory.Exists(path));
    }

    [Fact]
    public void Every_trait_has_one_line_and_every_public_feature_its_trait()
    {
        Assert.Equal(Enum.GetValues<Traits>()[1..], Trait.Table.Select(trait => trait.Flag).Order());
        Assert.All(Enum.GetValues<Features>(), feature => Assert.Equal(feature, feature.AsTraits().AsFeatures()));
        Assert.Equal(Features.Usual, SolverLimits.Usual.Traits.AsFeatures());
    }

    private static SolverFinding Failure(long cost, SolverFailure failure = SolverFailure.Crash)
    {
        var problem = ProblemFile.Parse($"p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 {cost}");
        var input = SolverInput.Of(problem, integerCosts: true, Protocol.Usual, default);
        return new(new(input, input.Truth(default), failure, "it stopped"), "planted");
    }

    private static void Count(AuditRow row, Outcome outcome, int times = 1)
    {
        for (int time = 0; time < times; time++)
            row.Count(outcome, new EditableProblem(CostKind.Crisp, [], []));
    }

    private AuditRow Row(string name) => rows.Single(row => row.Factor.Name == name);

    private void Record(string met, Traits needs, SolverFinding finding) =>
        attribution.Record(Row(met), finding, needs, finding.Editable);
}
