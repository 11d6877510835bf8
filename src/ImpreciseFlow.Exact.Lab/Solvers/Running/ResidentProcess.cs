using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace ImpreciseFlow.Exact.Lab.Solvers.Running;

/// <summary>
/// A solver that reads a problem's path from each line of its input, and prints the answer and then a line <c>end</c>.
/// </summary>
internal sealed class ResidentProcess : IDisposable
{
    private const int MostHistoryBytes = 1 << 24;

    private readonly SolverProcess process;
    private readonly byte[] pathLine;
    private readonly byte[] endLine;
    private readonly Alarm alarm;
    private byte[] buffer = new byte[1 << 14];
    private long historyBytes;

    public ResidentProcess(string command, string fileName, string endWord = "end")
    {
        endLine = Encoding.UTF8.GetBytes("\n" + endWord);
        process = new(command, fileName, null);
        pathLine = Encoding.UTF8.GetBytes(process.ProblemPath + "\n");
        // The asking thread itself waits on the pipe, which saves two thread switches. Killing the solver wakes it.
        alarm = new(process.Kill);
    }

    public SolverProcess Process => process;

    /// <summary>One of the idle processes whose file has this name, if the next is such. Another is ended.</summary>
    public static ResidentProcess? Take(ConcurrentBag<ResidentProcess> idle, string fileName)
    {
        if (!idle.TryTake(out var kept) || Path.GetFileName(kept.process.ProblemPath) == fileName)
            return kept;
        kept.Dispose();
        return null;
    }

    public History? History { get; private set; }

    /// <summary>Null if it had ended normally, without a word on this problem.</summary>
    public SolverOutput? Ask(Request request, CancellationToken cancellation)
    {
        byte[] problem = request.File();
        long mostBytes = request.MostBytes;
        process.Replace(problem);
        var earlier = History;
        Remember(problem);
        var clock = request.CountsProcessorTime ? new ProcessorClock(process, request.Timeout) : null;
        long start = Stopwatch.GetTimestamp();
        alarm.Set(request.Timeout, clock is null ? null : clock.StillOwed);
        SolverOutput? output;
        using (cancellation.Register(process.Kill))
        {
            var (length, hasEnd) = Exchange(mostBytes);
            if (hasEnd)
            {
                string answer = Encoding.UTF8.GetString(buffer, 0, length);
                output = new(answer) { Elapsed = Stopwatch.GetElapsedTime(start), Errors = process.Errors() };
            }
            else if (length > mostBytes)
            {
                output = SolverOutput.Crashed($"it printed more than {mostBytes} bytes");
            }
            else
            {
                output = Ending(hasPrinted: length > 0);
            }
        }
        alarm.Stop();

        // From here on nothing kills it. If something did, even just after an answer, it is not to be asked again.
        // A process whose hang was in question is not kept, so its answer stands.
        if (process.WasKilled && (clock is null || output?.Answer is null))
            output = SolverOutput.TimedOut with { Errors = process.Errors() };
        return output is null ? null : output with { Earlier = earlier };
    }

    public SolverOutput Crash() => process.Crash() with { Complaint = "it exited without an answer and a line 'end'" };

    public void Dispose()
    {
        alarm.Dispose();
        process.Input.Close();
        process.WaitForExit(TimeSpan.FromMilliseconds(100));
        process.Dispose();
    }

    /// <summary>Where the line <c>end</c> begins, if the text finishes with it.</summary>
    private int? EndLine(ReadOnlySpan<byte> text)
    {
        var trimmed = text.TrimEnd(" \t\r\n"u8);
        bool hasEnd =
            text[trimmed.Length..].Contains((byte)'\n')
            && (trimmed.EndsWith(endLine) || trimmed.SequenceEqual(endLine.AsSpan(1)));
        return hasEnd ? trimmed.Length - (endLine.Length - 1) : null;
    }

    private (int Length, bool HasEnd) Exchange(long mostBytes)
    {
        int length = 0;
        try
        {
            process.Input.Write(pathLine);
            process.Input.Flush();
            while (length <= mostBytes)
            {
                int read = process.Output.Read(buffer.AsSpan(length));
                if (read == 0)
                    break;
                length += read;
                if (EndLine(buffer.AsSpan(0, length)) is { } end)
                    return (end, true);
                if (length == buffer.Length)
                    Array.Resize(ref buffer, 2 * length);
            }
        }
        catch (IOException)
        {
            // It has ended, and its exit code says how.
        }
        return (length, false);
    }

    /// <summary>After its output has closed. The alarm bounds the wait.</summary>
    private SolverOutput? Ending(bool hasPrinted)
    {
        process.WaitForExit(Timeout.InfiniteTimeSpan);
        if (process.ExitCode != 0)
            return process.Crash();
        return hasPrinted ? Crash() : null;
    }

    private void Remember(byte[] problem)
    {
        int count = (History?.Count ?? 0) + 1;
        historyBytes += problem.Length + 64;
        bool isFull = historyBytes > MostHistoryBytes;
        History = new(problem, isFull ? null : History, count);
        if (isFull)
            historyBytes = 0;
    }
}
