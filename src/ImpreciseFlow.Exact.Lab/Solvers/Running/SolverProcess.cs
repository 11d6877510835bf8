using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace ImpreciseFlow.Exact.Lab.Solvers.Running;

/// <summary>
/// A user's shell command, with a folder for its problem. Disposing of it leaves no process or file behind.
/// </summary>
internal sealed partial class SolverProcess : IDisposable
{
    private const int KillSignal = 9;
    private const int ErrorBufferBytes = 4096;

    /// <summary>
    /// In a session of its own, the command's children can be killed even after it has left them, and Ctrl+C is not
    /// taken for its crash.
    /// </summary>
    private static readonly string? SetSid = OperatingSystem.IsWindows()
        ? null
        : Array.Find(["/usr/bin/setsid", "/bin/setsid"], File.Exists);

    private readonly string folder = Directory.CreateTempSubdirectory("iflow-").FullName;
    private readonly FileStream file;
    private readonly Process process;
    private readonly Thread errorReader;
    private readonly Lock gate = new();
    private readonly ErrorLog errorLog = new();
    private bool isDisposed;
    private bool wasKilled;

    /// <summary>
    /// Starts the command. If it has a <c>{}</c>, the problem is written first, and that becomes its path.
    /// </summary>
    public SolverProcess(string command, string fileName, byte[]? problem)
    {
        file = new(
            Path.Combine(folder, fileName),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        if (problem is not null)
        {
            file.Write(problem);
            file.Dispose();
        }
        process = Process.Start(StartInfo(command))!;
        if (process.StandardError.BaseStream is PipeStream errors)
            ErrorDescriptor = errors.SafePipeHandle.DangerousGetHandle();
        errorReader = new(ReadErrors) { IsBackground = true };
        errorReader.Start();
    }

    public Stream Input => process.StandardInput.BaseStream;

    public Stream Output => process.StandardOutput.BaseStream;

    public string ProblemPath => file.Name;

    /// <summary>On Linux, the number of its session too.</summary>
    public int Id => process.Id;

    /// <summary>Our end of its standard error, on Unix.</summary>
    public nint ErrorDescriptor { get; }

    public int ExitCode => process.ExitCode;

    /// <summary>Whether we ended it. Then neither its exit code nor what it printed last is its own.</summary>
    public bool WasKilled
    {
        get
        {
            lock (gate)
                return wasKilled;
        }
    }

    /// <summary>
    /// Puts another problem in the file. Writing in place is several times quicker than making a file.
    /// </summary>
    public void Replace(byte[] problem)
    {
        // Windows lets few readers open a file that is held for writing, and a solver may have deleted it.
        if (OperatingSystem.IsWindows() || !File.Exists(ProblemPath))
            file.Dispose();
        if (file.CanWrite)
        {
            RandomAccess.Write(file.SafeFileHandle, problem, 0);
            RandomAccess.SetLength(file.SafeFileHandle, problem.Length);
        }
        else
        {
            File.WriteAllBytes(ProblemPath, problem);
        }
        errorLog.Clear();
    }

    public bool WaitForExit(TimeSpan timeout) => process.WaitForExit(timeout);

    public void Kill()
    {
        lock (gate)
        {
            if (isDisposed)
                return;
            if (!process.HasExited)
            {
                wasKilled = true;
                process.Kill(entireProcessTree: true);
            }
            if (SetSid is not null)
                _ = kill(-process.Id, KillSignal);
        }
    }

    /// <summary>The last lines of its standard error so far.</summary>
    public string[] Errors()
    {
        string text = errorLog.Text().Replace(ProblemPath, "{}", StringComparison.Ordinal);
        return ErrorLines.Kept(
            text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        );
    }

    /// <summary>How it ended, once it has.</summary>
    public SolverOutput Crash()
    {
        Kill();
        errorReader.Join(TimeSpan.FromSeconds(1));
        return SolverOutput.Exited(ExitCode, Errors());
    }

    public void Dispose()
    {
        Kill();
        lock (gate)
            isDisposed = true;
        process.WaitForExit(TimeSpan.FromSeconds(1));
        file.Dispose();
        foreach (var pipe in new[] { Input, Output })
            pipe.Dispose();
        process.Dispose();
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }

    private ProcessStartInfo StartInfo(string command)
    {
        string quoted = OperatingSystem.IsWindows()
            ? $"\"{ProblemPath}\""
            : $"'{ProblemPath.Replace("'", @"'\''", StringComparison.Ordinal)}'";
        string line = Placeholder().Replace(command, _ => quoted);
        var info =
            OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{line}\"")
            : SetSid is null ? new("/bin/sh", ["-c", line])
            : new(SetSid, ["/bin/sh", "-c", line]);
        info.RedirectStandardInput = true;
        info.RedirectStandardOutput = true;
        info.RedirectStandardError = true;
        return info;
    }

    private void ReadErrors()
    {
        byte[] buffer = new byte[ErrorBufferBytes];
        try
        {
            using var errors = process.StandardError.BaseStream;
            for (int read = errors.Read(buffer); read > 0; read = errors.Read(buffer))
                errorLog.Append(buffer.AsSpan(0, read));
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // The process was disposed of, and nobody will ask.
        }
    }

    [DllImport("libc")]
    private static extern int kill(int process, int signal);

    [GeneratedRegex("""'\{\}'|"\{\}"|\{\}""")]
    private static partial Regex Placeholder();
}
