using System.Xml.Linq;
using Mono.Cecil;

namespace ImpreciseFlow.Exact.Tests;

/// <summary>Reads the compiled projects, so that no using directive or full name can slip past.</summary>
public class ArchitectureTests
{
    private const string Core = "ImpreciseFlow.Exact";

    public static TheoryData<string> Projects => [.. ProjectNames];

    private static IEnumerable<string> ProjectNames =>
        Directory
            .GetDirectories(Sandbox.InProject("src"), Core + "*")
            .Select(Path.GetFileName)
            .Order(StringComparer.Ordinal);

    /// <summary>
    /// docs/architecture.md lists each project's folders from the top layer down. So no folder is left out, and none is
    /// in a cycle.
    /// </summary>
    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_folder_uses_only_those_below_it(string project)
    {
        string row = File.ReadLines(Sandbox.InProject("docs/architecture.md"))
            .Single(line => line.StartsWith(project + " ", StringComparison.Ordinal));
        var layers = row[project.Length..].Split('→', StringSplitOptions.TrimEntries).ToList();
        Assert.Equal(
            Directory.GetDirectories(Sandbox.InProject($"src/{project}")).Select(Path.GetFileName).Order(),
            layers.Except(["."]).Order()
        );

        using var module = Compiled(project);
        var uses = module
            .GetTypes()
            .SelectMany(type =>
                References(type).Select(used => (User: FolderOf(type, project), Used: FolderOf(used, project)))
            );
        Assert.All(uses.Where(use => use is (not null, not null)).Distinct(), use =>
            Assert.True(layers.IndexOf(use.User) <= layers.IndexOf(use.Used), $"{use}")
        );
    }

    /// <summary>The same rows list the projects from the top down, and no others.</summary>
    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_project_uses_only_those_below_it(string project)
    {
        var listed = File.ReadLines(Sandbox.InProject("docs/architecture.md"))
            .Where(line => line.StartsWith(Core, StringComparison.Ordinal))
            .Select(line => line.Split(' ')[0])
            .ToList();
        Assert.Equal(ProjectNames, listed.Order(StringComparer.Ordinal));

        // The compiler drops a reference that is not used, and adds one that comes through another project.
        using var module = Compiled(project);
        var used = listed.Where(other => module.AssemblyReferences.Any(name => name.Name == AssemblyOf(other)));
        var declared = XDocument
            .Load(Sandbox.InProject($"src/{project}/{project}.csproj"))
            .Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value));
        Assert.Empty(used.Union(declared).Except(listed[(listed.IndexOf(project) + 1)..]));
    }

    /// <summary>Reading, binding and showing come before or after solving, and never call it.</summary>
    [Theory]
    [InlineData(Core, "Formats")]
    [InlineData(Core, "Binding")]
    [InlineData(Core + ".Requests", "Views")]
    [InlineData(Core + ".Requests", "Pictures")]
    public void The_steps_only_go_forward(string project, string folder)
    {
        using var module = Compiled(project);
        var used = module.GetTypes().Where(type => FolderOf(type, project) == folder).SelectMany(References).ToList();
        Assert.NotEmpty(used);
        Assert.DoesNotContain(typeof(Solver).FullName, used.Select(type => type.FullName));
    }

    [Fact]
    public void No_request_touches_the_console()
    {
        using var module = Compiled(Core + ".Requests");
        Assert.DoesNotContain("System.Console", module.AssemblyReferences.Select(name => name.Name));
    }

    [Fact]
    public void No_folder_is_a_grab_bag() =>
        Assert.DoesNotContain(
            Directory.GetDirectories(Sandbox.InProject("src"), "*", SearchOption.AllDirectories),
            folder =>
                Path.GetFileName(folder)
                    is "Support"
                        or "Common"
                        or "Shared"
                        or "Helpers"
                        or "Utils"
                        or "Utilities"
                        or "Misc"
        );

    [Fact]
    public void The_core_needs_no_package_but_its_fractions() =>
        Assert.Equal(
            ["Fractions"],
            typeof(Solver)
                .Assembly.GetReferencedAssemblies()
                .Select(name => name.Name)
                .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
        );

    [Fact]
    public void The_checker_stays_a_few_hundred_lines() =>
        Assert.InRange(
            Directory.GetFiles(Sandbox.InProject($"src/{Core}/Checking")).Sum(file => File.ReadAllLines(file).Length),
            1,
            520
        );

    /// <summary>The build holds the code to the PublicAPI files, and this holds those to each release.</summary>
    [Fact]
    public void Nothing_that_was_released_is_gone()
    {
        var declared = Directory
            .GetFiles(Sandbox.InProject("src"), "PublicAPI.*.txt", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines)
            .ToList();
        var released = Directory
            .GetFiles(Sandbox.InProject("tests/stored"), "public-api-*.txt")
            .SelectMany(File.ReadLines)
            .ToList();
        Assert.NotEmpty(released);
        Assert.Empty(released.Except(declared));
        Assert.DoesNotContain(declared, line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
    }

    private static string AssemblyOf(string project) => project == Core + ".Cli" ? "iflow" : project;

    private static ModuleDefinition Compiled(string project) =>
        ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, AssemblyOf(project) + ".dll"));

    /// <summary>A dot for the project's own folder, and null for a type of another project.</summary>
    private static string FolderOf(TypeReference type, string project)
    {
        var plain = type.GetElementType();
        if (plain.DeclaringType is { } outer && !plain.IsGenericParameter)
            return FolderOf(outer, project);
        if (plain.Namespace == project)
            return ".";
        return plain.Namespace.StartsWith(project + ".", StringComparison.Ordinal)
            ? plain.Namespace[(project.Length + 1)..].Split('.')[0]
            : null;
    }

    private static IEnumerable<TypeReference> References(TypeDefinition type) =>
        type
            .Fields.Select(field => field.FieldType)
            .Concat(
                type.Methods.SelectMany(method =>
                    method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)
                )
            )
            .Concat(
                type.Methods.Where(method => method.HasBody)
                    .SelectMany(method => method.Body.Instructions)
                    .Select(instruction =>
                        instruction.Operand as TypeReference ?? (instruction.Operand as MemberReference)?.DeclaringType
                    )
                    .OfType<TypeReference>()
            );
}
