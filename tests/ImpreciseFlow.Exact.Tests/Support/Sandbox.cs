using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ImpreciseFlow.Exact.Cli;

namespace ImpreciseFlow.Exact.Tests.Support;

public sealed record Run(int Exit, string Output, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;

    public string this[string key] => Json.GetProperty(key).ToString();

    public static Run Of(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardOutputEncoding = Encoding.UTF8;
        using var process = Process.Start(start);
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, errors.Result);
    }

    public Polynomial Polynomial(string key) =>
        new(Json.GetProperty(key).EnumerateArray().Select(term => Rational.Parse(term.GetString())));

    public Run Expect(int exit)
    {
        Assert.True(Exit == exit, $"exit {Exit}, not {exit}:\n{Output}{Error}");
        return this;
    }

    /// <summary>Bad input: exit 2, nothing on standard output, and a message with all these words.</summary>
    public void Refused(params string[] words)
    {
        Assert.Equal("", Expect(2).Output);
        Assert.All(words, word => Assert.Contains(word, Error));
    }
}

/// <summary>A folder of its own for each test, and the program run in this process.</summary>
public abstract class Sandbox : IDisposable
{
    public static readonly string Root = FindRoot(AppContext.BaseDirectory);

    private int files;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("iflow test's ").FullName;

    public static string InProject(string path) => Path.Combine(Root, path);

    public static Run Iflow(params string[] args) => IflowReading("", args);

    public static Run IflowReading(string input, params string[] args) =>
        IflowReading(Encoding.UTF8.GetBytes(input), args);

    public static Run IflowReading(byte[] input, params string[] args)
    {
        using MemoryStream output = new(),
            error = new();
        int exit = App.Run(args, new Terminal(new MemoryStream(input), output, error));
        return new(exit, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string NewPath(string ending = "") => Path.Combine(Folder, $"file{++files}{ending}");

    protected string Save(string text) => Save(Encoding.UTF8.GetBytes(text));

    protected string Save(byte[] bytes)
    {
        string path = NewPath();
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>
    /// Runs a line in a real shell, among copies of the examples, with ./iflow standing for this build or another
    /// program.
    /// </summary>
    protected Run InShell(string line, string program = null)
    {
        string command = program is null
            ? $"dotnet \"{Path.Combine(AppContext.BaseDirectory, "iflow.dll")}\""
            : $"\"{program}\"";
        if (!File.Exists(Path.Combine(Folder, "iflow")))
            File.WriteAllText(Path.Combine(Folder, "iflow"), $"#!/bin/sh\nexec {command} \"$@\"\n");
        string script =
            $"chmod +x iflow; [ -d examples ] || cp -R \"$0/examples\" \"$0/proofs\" \"$0/counterexamples\" .\n{line}";
        return Run.Of(new("sh", ["-c", script, Root]) { WorkingDirectory = Folder });
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "ImpreciseFlow.Exact.sln"))
            ? folder
            : FindRoot(Directory.GetParent(folder).FullName);
}
