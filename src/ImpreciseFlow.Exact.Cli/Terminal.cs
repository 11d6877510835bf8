using System.Text;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Cli;

/// <summary>The three standard streams, always in UTF-8. Tests bring their own.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error, bool isProcess = false)
{
    public Stream Input => input;

    public Stream Output => output;

    /// <summary>Whether this run owns the process, and so may handle its signals and end it.</summary>
    public bool IsProcess => isProcess;

    public bool ShowsProgress =>
        isProcess && !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public bool ShowsColour =>
        isProcess
        && !Console.IsOutputRedirected
        && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new(
            Console.OpenStandardInput(),
            Console.OpenStandardOutput(),
            Console.OpenStandardError(),
            isProcess: true
        );
    }

    /// <summary>One line on standard error.</summary>
    public void Say(string message) => WriteError(SafeText.OneLine(message) + "\n");

    public void WriteError(string text)
    {
        try
        {
            error.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception failure) when (Files.IsFileError(failure))
        {
            // There is nowhere left to complain, and the exit code still tells the result.
        }
    }
}
