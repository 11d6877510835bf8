namespace ImpreciseFlow.Exact.Tests.Lab;

/// <summary>Real processes: shell scripts that pass the trivial problem and then misbehave.</summary>
public class SolverCommandTests : Sandbox
{
    private const string TwoArcs = "p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 0.1\na 1 2 0 inf 1e22";

    private string Script(string body) => $"sh \"{Save($"if grep -q '^p min 2 1' \"$1\"; then echo 'f 1 2 1'; exit; fi\n{body}\n")}\" {{}}";

    [Theory]
    [InlineData("echo 's 999'; echo 'f 1 2 1'; echo 'f 1 2 0'", "none")]
    [InlineData("echo 's nan'; echo 'f 1 2 1'", "none")]
    [InlineData("grep -q '^a 1 2 0 1 0.1$' \"$1\" && grep -q '^a 1 2 0 2 1e+22$' \"$1\" && echo 'f 1 2 1'", "none")]
    [InlineData("echo 'f 1 2 0'; echo 'f 1 2 1'", "suboptimal")]
    [InlineData("echo 'f 1 2 0.9999999'", "violated")]
    [InlineData("echo 's infeasible'; exit 1", "wrong-status")]
    [InlineData("echo 'f 1 2 1'; exit 1", "crash")]
    [InlineData("echo hello", "crash")]
    [InlineData("echo 'f 1 2 nan'", "crash")]
    [InlineData("yes", "crash")]
    [InlineData("sleep 60", "timeout")]
    public void Each_way_to_fail_has_its_name(string body, string failure) =>
        Assert.Equal(
            failure,
            IflowReading(TwoArcs, "compare", "-", "--solver", Script(body), "--solver-timeout", "2", "--json").Expect(failure == "none" ? 0 : 1)[
                "failure"
            ]
        );

    [Fact]
    public void A_child_that_the_solver_left_behind_is_killed()
    {
        string pidFile = NewPath();
        IflowReading(TwoArcs, "compare", "-", "--solver", Script($"sleep 60 & echo $! > \"{pidFile}\"; echo 'f 1 2 1'")).Expect(0);
        string status = $"/proc/{File.ReadAllText(pidFile).Trim()}/cmdline";
        Assert.True(SpinWait.SpinUntil(() => !File.Exists(status) || new FileInfo(status).OpenRead().ReadByte() < 0, TimeSpan.FromSeconds(30)));
    }

    [Theory]
    [InlineData("no-such-solver {}", "127")]
    [InlineData("true {}", "no 's' or 'f' line")]
    [InlineData("true", "has no {}")]
    public void A_command_that_cannot_work_is_bad_input_and_no_finding(string command, string cause) =>
        Iflow("hunt", "--solver", command, "--out", Folder).Refused(cause);

    [Fact]
    public void A_solver_s_case_replays_without_running_what_it_stores()
    {
        var (cases, trace) = (NewPath(), NewPath());
        string solver = Script($"touch \"{trace}\"; echo 's infeasible'");
        IflowReading(TwoArcs, "shrink", "-", "--solver", solver, "--out", cases).Expect(1);
        File.Delete(trace);
        Iflow("replay", cases).Expect(0);
        Iflow("shrink", Directory.GetDirectories(cases)[0], "--out", cases).Refused("never run");
        Assert.False(File.Exists(trace));
        Iflow("replay", cases, "--solver", solver).Expect(1);
    }
}
