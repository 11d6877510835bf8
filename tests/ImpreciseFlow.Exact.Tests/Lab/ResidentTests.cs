using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Solvers.Running;

namespace ImpreciseFlow.Exact.Tests.Lab;

/// <summary>
/// Resident solvers as shell scripts. Each answers the trial problem, does something to others, and else declines.
/// </summary>
public class ResidentTests : Sandbox
{
    private string Cases => Path.Combine(Folder, "cases");

    private string Script(string body) =>
        $"sh \"{Save($$"""
            seen=0
            while read -r path; do
                seen=$((seen + 1)); arcs=$(grep -c '^a' "$path"); answer='s unsupported'
                if [ "$(tr '\n' , <"$path")" = 'p min 2 1,n 1 1,n 2 -1,a 1 2 0 2 3,' ]
                then answer='f 1 2 1'; else {{body}}; fi
                echo "$answer"; echo end
            done
            """)}\"";

    private Run Hunt(string solver, params string[] more) =>
        Iflow([
            "hunt",
            "--solver",
            solver,
            "--resident",
            "--count",
            "1",
            "--solver-timeout",
            "1",
            "--max-nodes",
            "6",
            "--out",
            Cases,
            .. more,
        ]);

    [Fact]
    public void A_crash_is_survived_and_keeps_its_signal_and_last_words()
    {
        string solver = Script("[ $arcs -lt 3 ] || { echo 'heap <b>broken</b>' >&2; kill -ABRT $$; }");
        Assert.StartsWith("Saved ", Hunt(solver).Expect(1).Output);
        var trial = CaseFolder.Replay(Assert.Single(CaseFolder.Find(Cases))).Case.Trial;
        Assert.Equal(("SIGABRT", 3), (trial.Signal, trial.Truth.Problem.Network.ArcCount));
        Assert.Contains("heap <b>broken</b>", trial.Errors);
        Assert.Contains(
            @"## Crash: it was ended by SIGABRT (heap \<b\>broken",
            File.ReadAllText(Path.Combine(Cases, "summary.md"))
        );
        Iflow("replay", Cases, "--solver", solver, "--resident").Expect(1);
    }

    [Fact]
    public void A_hang_is_survived() =>
        Assert.Equal(
            "timeout",
            Hunt(Script("[ $arcs -lt 2 ] || sleep 60"), "--json")
                .Expect(1)
                .Json.GetProperty("cases")[0]
                .GetProperty("failure")
                .GetString()
        );

    /// <summary>Four arcs are far past the time-out. Three are well within it, but not a hundred times over.</summary>
    [Fact]
    public void A_slow_solver_is_no_hang()
    {
        string solver = Script("[ $arcs -lt 2 ] || sleep 0.2; [ $arcs -lt 4 ] || sleep 3");
        var shrink = Iflow(
            "shrink",
            InProject("examples/closed-road.min"),
            "--solver",
            solver,
            "--resident",
            "--solver-timeout",
            "1",
            "--out",
            Cases
        );
        Assert.Contains("it is slow", shrink.Expect(3).Error);
        Assert.Empty(Directory.GetDirectories(Cases));
    }

    [Fact]
    public void A_process_that_was_killed_for_being_late_is_never_taken_for_a_crash()
    {
        var runner = new ResidentRunner("while read -r path; do sleep 0.01; echo 's unsupported'; echo end; done");
        var problem = ProblemFile.Parse("p min 2 1\na 1 2 0 1 1");
        for (int run = 0; run < 120; run++)
        {
            var output = runner.Run(new(problem, () => [], TimeSpan.FromMilliseconds(8 + run % 12)), default);
            Assert.Null(output.Complaint);
        }
        runner.Release();
    }

    [Fact]
    public void A_failure_that_needs_earlier_problems_says_so_and_replays()
    {
        string solver = Script("[ $seen -lt 4 ] || answer='s unbounded'");
        Assert.Contains("earlier problems in the same process", Hunt(solver).Expect(1).Output);
        Iflow("replay", Cases).Expect(0);
        Iflow("replay", Cases, "--solver", solver, "--resident").Expect(1);
    }

    [Fact]
    public void A_solver_that_leaves_after_an_answer_is_not_blamed() =>
        Assert.Contains(
            "declined every",
            Hunt(Script("echo \"$answer\"; echo end; exit"), "--seconds", "0.5").Expect(3).Error
        );

    [Fact]
    public void Somebody_s_own_summary_is_not_overwritten()
    {
        Directory.CreateDirectory(Cases);
        File.WriteAllText(Path.Combine(Cases, "summary.md"), "mine");
        Hunt(Script("answer='s unbounded'")).Expect(1);
        Assert.Equal("mine", File.ReadAllText(Path.Combine(Cases, "summary.md")));
    }

    [Theory]
    [InlineData("cat {}", "Leave out the {}")]
    [InlineData("echo f 1 2 1", "'end'")]
    [InlineData("no-such-solver", "127")]
    public void A_command_that_does_not_keep_the_protocol_is_bad_input(string command, string cause) =>
        Hunt(command).Refused(cause);
}
