using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ImpreciseFlow.Exact.Lab.Solvers.Running;

/// <summary>Starts a command once for each problem.</summary>
internal sealed partial class CommandRunner(string command) : Runner
{
    private const string Mark = "iflow-run-is-over";

    /// <summary>A shell is ended after so many runs, and with it whatever they left behind.</summary>
    private const int RunsOfOneShell = 256;

    private readonly ConcurrentBag<ResidentProcess> shells = [];

    public override SolverOutput Run(Request request, CancellationToken cancellation) =>
        request.AfterOnly is null && !OperatingSystem.IsWindows()
            ? RunInKeptShell(request, cancellation)
            : RunAlone(request, cancellation);

    public override SolverOutput? RunPatiently(Request request, CancellationToken cancellation) =>
        RunBetweenEasyOnes(request with { AfterOnly = [] }, cancellation);

    public override void Release()
    {
        while (shells.TryTake(out var shell))
            shell.Dispose();
    }

    /// <summary>
    /// Many solvers exit with an error code when they rightly find no optimum. None does so by a signal.
    /// </summary>
    private static bool IsAnswer(string output, int code) =>
        code == 0 || (NoFlow().IsMatch(output) && SolverOutput.Exited(code, []).Signal is null);

    /// <summary>
    /// A search keeps a shell that starts the command again and again. Starting a shell and a session for each run
    /// would triple its cost.
    /// </summary>
    private SolverOutput RunInKeptShell(Request request, CancellationToken cancellation)
    {
        string loop =
            $"while read -r _; do ( {command}\n) </dev/null; set -- $?; "
            + $"[ $1 = 0 ] || echo {Mark} >&2; printf '\\n%s\\n{Mark}\\n' $1; done";
        var shell = ResidentProcess.Take(shells, request.FileName) ?? new(loop, request.FileName, Mark);
        bool isSound = false;
        try
        {
            var asked = shell.Ask(request, cancellation) ?? shell.Crash();
            var output = asked with { Earlier = null };
            if (output.Answer?.TrimEnd() is not { } printed)
                return output;
            int lastLine = printed.LastIndexOf('\n') + 1;
            int code = int.Parse(printed.AsSpan(lastLine), CultureInfo.InvariantCulture);
            isSound = shell.History!.Count < RunsOfOneShell;
            if (code != 0)
            {
                SpinWait.SpinUntil(
                    () => shell.Process.Errors() is [.., var last] && last.EndsWith(Mark, StringComparison.Ordinal),
                    1000
                );
            }
            string[] errors =
            [
                .. shell
                    .Process.Errors()
                    .Select(line => line.Replace(Mark, "", StringComparison.Ordinal))
                    .Where(line => line != ""),
            ];
            string answer = printed[..lastLine];
            if (!IsAnswer(answer, code))
                return SolverOutput.Exited(code, errors);
            return output with { Answer = answer, Errors = errors };
        }
        finally
        {
            if (isSound)
                shells.Add(shell);
            else
                shell.Dispose();
        }
    }

    private SolverOutput RunAlone(Request request, CancellationToken cancellation)
    {
        byte[] problem = request.File();
        long start = Stopwatch.GetTimestamp();
        using var process = new SolverProcess(command, request.FileName, problem);
        process.Input.Close();
        var output = Task.Factory.StartNew(
            () => Collect(process, request.MostBytes),
            default,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        bool ended;
        using (cancellation.Register(process.Kill))
            ended = Ends(process, request);
        var elapsed = Stopwatch.GetElapsedTime(start);
        process.Kill();
        // Something that escaped the kill may hold the pipe open.
        if (!output.Wait(TimeSpan.FromSeconds(2), CancellationToken.None) || !ended)
            return SolverOutput.TimedOut with { Errors = process.Errors() };
        if (output.Result is not { } answer)
            return SolverOutput.Crashed($"it printed more than {request.MostBytes} bytes");
        return IsAnswer(answer, process.ExitCode)
            ? new(answer) { Elapsed = elapsed, Errors = process.Errors() }
            : process.Crash();
    }

    private static bool Ends(SolverProcess process, Request request)
    {
        if (!request.CountsProcessorTime)
            return process.WaitForExit(request.Timeout);
        var clock = new ProcessorClock(process, request.Timeout);
        for (var wait = request.Timeout; wait > TimeSpan.Zero; wait = clock.StillOwed())
        {
            if (process.WaitForExit(wait))
                return true;
        }
        // It may have stopped computing because it was done.
        return process.WaitForExit(TimeSpan.FromMilliseconds(100));
    }

    /// <summary>All of its output, or null if that is too much, in which case it is killed.</summary>
    private static string? Collect(SolverProcess process, long mostBytes)
    {
        var collected = new MemoryStream();
        var output = process.Output;
        byte[] buffer = new byte[1 << 14];
        while (collected.Length <= mostBytes)
        {
            int read = output.Read(buffer);
            if (read == 0)
                break;
            collected.Write(buffer, 0, read);
        }
        if (collected.Length <= mostBytes)
            return Encoding.UTF8.GetString(collected.GetBuffer(), 0, (int)collected.Length);
        process.Kill();
        return null;
    }

    [GeneratedRegex(
        @"^\s*(s\s+|this problem is )?(infeasible|unbounded|unsupported)\b",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex NoFlow();
}
