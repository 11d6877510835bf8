using ImpreciseFlow.Exact.Lab.Solvers.Running;

namespace ImpreciseFlow.Exact.Tests.Lab;

/// <summary>A time-out counts only if the problem is its cause. Each problem here is a line of shell to run.</summary>
public class SlowStartTests : Sandbox
{
    private const string Answer = "echo 's unsupported'";

    private static SolverOutput RunPatiently(Runner runner, string problem, string easy = ":")
    {
        var request = new Request(
            ProblemFile.Parse("p min 2 1\na 1 2 0 1 1"),
            () => System.Text.Encoding.UTF8.GetBytes(problem),
            TimeSpan.FromSeconds(0.5)
        )
        {
            Easy = () => System.Text.Encoding.UTF8.GetBytes(easy),
        };
        return runner.RunPatiently(request, default);
    }

    private static Runner Solver(string kind, string start) =>
        kind switch
        {
            "command" => new CommandRunner($"{start}; . {{}}; {Answer}"),
            "resident" => new ResidentRunner($"{start}; while read -r path; do . \"$path\"; {Answer}; echo end; done"),
            _ => new ResidentRunner($"{start}; read -r path; . \"$path\"; {Answer}; echo end"),
        };

    [Theory]
    [InlineData("command")]
    [InlineData("resident")]
    [InlineData("leaving")]
    public void A_start_that_outlasts_the_time_out_is_no_hang(string kind) =>
        Assert.NotNull(RunPatiently(Solver(kind, "sleep 0.8"), ":").Answer);

    [Theory]
    [InlineData("command", "sleep 60")]
    [InlineData("command", "while :; do :; done")]
    [InlineData("resident", "sleep 60")]
    [InlineData("resident", "while :; do :; done")]
    [InlineData("leaving", "sleep 60")]
    public void A_hang_is_one_whether_it_waits_or_computes(string kind, string problem)
    {
        // A moment's load may leave one try unsure.
        var outputs = Enumerable.Range(0, 5).Select(_ => RunPatiently(Solver(kind, ":"), problem));
        Assert.True(outputs.First(output => output is not null).IsTimeout);
    }

    [Fact]
    public void A_command_whose_start_grows_slow_meanwhile_is_not_judged()
    {
        string mark = $"\"{NewPath()}\"";
        Assert.Null(RunPatiently(Solver("command", $"[ ! -e {mark} ] || sleep 60; : >{mark}"), ":"));
    }

    /// <summary>Its first process starts at once, and so teaches us to expect that.</summary>
    [Fact]
    public void A_resident_solver_whose_start_grows_slow_passes()
    {
        string starts = $"\"{NewPath()}\"";
        string script = Save(
            $"""
            echo >>{starts}; [ $(wc -l <{starts}) -le 1 ] || sleep 2
            while read -r path; do {Answer}; echo end; done
            """
        );
        string[] solver = ["--solver", $"sh \"{script}\"", "--resident", "--solver-timeout", "0.5"];
        var run = Iflow(["shrink", InProject("examples/closed-road.min"), "--out", NewPath(), .. solver]);
        Assert.Contains("cannot be judged", run.Expect(3).Error);
        Assert.DoesNotContain("time", run.Error);
    }

    [Fact]
    public void Time_is_owed_only_to_a_solver_that_computes_and_has_not_had_it()
    {
        var hour = TimeSpan.FromHours(1);
        using var computing = new SolverProcess("echo; while :; do :; done", "problem", null);
        using var waiting = new SolverProcess("echo; read -r _", "problem", null);
        computing.Output.ReadByte();
        waiting.Output.ReadByte();
        var clock = new ProcessorClock(computing, hour);
        Assert.True(SpinWait.SpinUntil(() => clock.StillOwed() < hour, TimeSpan.FromMinutes(1)));
        Assert.True(clock.StillOwed() > TimeSpan.Zero);
        Assert.True(SpinWait.SpinUntil(() => new ProcessorClock(waiting, hour).StillOwed() == default, 60_000));
    }
}
