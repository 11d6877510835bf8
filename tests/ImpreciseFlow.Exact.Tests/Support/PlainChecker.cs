using System.Diagnostics;
using System.Reflection;

namespace ImpreciseFlow.Exact.Tests.Support;

/// <summary>
/// proofs/plain/check.cs, built once from a copy outside the checkout with no package to be had, and run in this
/// process.
/// </summary>
internal static class PlainChecker
{
    public static readonly string Source = Sandbox.InProject("proofs/plain/check.cs");

    private static readonly Lazy<Func<string[], TextWriter, int>> Program = new(Build);

    public static Run Check(params string[] paths)
    {
        using var output = new StringWriter { NewLine = "\n" };
        return new(Program.Value(paths, output), output.ToString(), "");
    }

    public static Run CheckFolder(string folder) =>
        Check(Path.Combine(folder, "problem.json"), Path.Combine(folder, "answer.json"));

    private static Func<string[], TextWriter, int> Build()
    {
        string folder = Directory.CreateTempSubdirectory("iflow-plain-").FullName;
        try
        {
            File.Copy(Source, Path.Combine(folder, "check.cs"));
            File.WriteAllText(
                Path.Combine(folder, "nuget.config"),
                "<configuration><packageSources><clear /></packageSources></configuration>"
            );
            string[] arguments = ["build", "check.cs", "--artifacts-path", "made", "-o", "out"];
            var start = new ProcessStartInfo("dotnet", [.. arguments, "--disable-build-servers"])
            {
                WorkingDirectory = folder,
                Environment = { ["NUGET_PACKAGES"] = Path.Combine(folder, "no packages") },
            };
            Run.Of(start).Expect(0);
            return Assembly
                .Load(File.ReadAllBytes(Path.Combine(folder, "out", "check.dll")))
                .GetType("Plain.Program")
                .GetMethod("Run", BindingFlags.Static | BindingFlags.NonPublic)
                .CreateDelegate<Func<string[], TextWriter, int>>();
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
