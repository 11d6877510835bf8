using System.Text.Json;
using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Models.Answers;

/// <summary>Reads an answer that names a model's variables, and writes ours.</summary>
internal static partial class ModelAnswers
{
    private const int MostComments = 5;
    private static readonly string[] ValueKeys = ["values", "variables", "solution", "x"];

    /// <summary>Null if it is none: a solver's report, a dictionary, or lines of a name and a value.</summary>
    public static StatedAnswer? TryRead(SourceText source)
    {
        if (source.Start.TrimStart().StartsWith('{'))
            return TryReadDictionary(source);
        if (GlpkSolutionReader.Recognises(source))
            return ReadGlpkColumns(source);
        return SolverReports.TryRead(source) ?? TryReadLines(source);
    }

    /// <summary>As Gurobi writes them, with every value exact.</summary>
    public static void Write(Solution solution, Stream output)
    {
        var network = solution.Problem.Network;
        var map = network.Question.Model!;
        using var text = new StreamWriter(output, leaveOpen: true) { NewLine = "\n" };
        if (solution.Status != Status.Optimal)
        {
            text.WriteLine($"# Status = {solution.Status.Name()}");
            return;
        }
        text.WriteLine($"# Objective value = {NumberText.Readable(network.AsStated(solution.Objective)[0])}");
        foreach (var (variable, value) in map.Values(solution.FlowColumn).Index())
            text.WriteLine($"{map.Model.Variables[variable]} {NumberText.Readable(value)}");
    }

    /// <summary>GLPK numbers a model's variables as we do, so <c>-w</c> is bound just as <c>-o</c> is.</summary>
    private static StatedAnswer ReadGlpkColumns(SourceText source)
    {
        var stated = new GlpkSolutionReader(source).Read();
        if (stated.Arrays?.Vector is not { } columns)
            return ValueLines.WithoutValues(source, stated.Claim.Status);
        var named = new NamedValues(source.Place);
        foreach (var (variable, value) in columns.Values.Index())
            named.Entries.Add((LinearModel.ColumnName(variable), value, 0));
        return new(source.Name, stated.Claim) { Values = named, Duals = stated.Duals };
    }

    private static StatedAnswer? TryReadLines(SourceText source)
    {
        var report = new ValueLines(source);
        bool statesSomething = false;
        foreach (var (index, (text, offset)) in report.Lines().Index())
        {
            // A name may begin with # too, but a comment has a blank there.
            bool isComment = text == "#" || text.StartsWith("# ", StringComparison.Ordinal);
            if (Summary().Match(text) is { Success: true, Groups: [_, var key, var value] })
            {
                if (key.Value.Equals("status", StringComparison.OrdinalIgnoreCase))
                    report.SetStatus(value.Value, offset);
                else
                    report.AddTotal(value.Value, offset);
                statesSomething = true;
            }
            else if (!isComment && Entry(text) is var (name, number))
            {
                report.Add(name, number, offset);
                statesSomething = true;
            }
            else if (!isComment && !(index == 0 && TableHeader().IsMatch(text)))
            {
                return null;
            }
            else if (isComment && Entry(text) is not null && report.Unchecked.Count < MostComments)
            {
                report.Unchecked.Add($"the comment {InputException.Quote(text)}");
            }
        }
        return statesSomething ? report.ToAnswer() : null;
    }

    /// <summary>A name and a number, with a blank, an equals sign, a colon or a comma between.</summary>
    private static (string Name, string Number)? Entry(string line)
    {
        char[] separators = [' ', '\t', '=', ':', ','];
        int start = line.LastIndexOfAny(separators) + 1;
        string name = line[..start].TrimEnd(separators).Trim('"');
        return name != "" && Number().IsMatch(line.AsSpan(start)) ? (name, line[start..]) : null;
    }

    /// <summary>Of the values themselves, or with them under a key, beside a status and a total.</summary>
    private static StatedAnswer? TryReadDictionary(SourceText source)
    {
        if (JsonSource.Find(source, takesBareLines: false) is not { Root.ValueKind: JsonValueKind.Object } json)
            return null;
        var report = new ValueLines(source);
        var members = json.RootMembers();
        string? nested = Array.Find(ValueKeys, key => members.GetValueOrDefault(key).ValueKind == JsonValueKind.Object);
        bool IsScalar(JsonElement value) => value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object);
        if (members.ContainsKey("format") || members.Any(member => member.Key != nested && !IsScalar(member.Value)))
            return null;
        void Add(string name, JsonElement value) =>
            report.Add(name, json.Read(value, name, JsonSource.Scalar), json.Offset(value));
        foreach (var (key, value) in members)
        {
            if (key == nested)
            {
                foreach (var (name, inner) in json.Read(value, key, JsonSource.Members))
                    Add(name, inner);
            }
            else if (
                key.Equals("status", StringComparison.OrdinalIgnoreCase)
                && value.ValueKind == JsonValueKind.String
            )
            {
                report.SetStatus(JsonSource.Scalar(value), json.Offset(value));
            }
            else
            {
                Add(key, value);
            }
        }
        return report.ToAnswer();
    }

    [GeneratedRegex(@"^#?\s*(objective value|status(?=\s*[:=]\s*[a-z]))\s*[:=]\s*(.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();

    [GeneratedRegex(@"^[-+]?[0-9.][-+0-9.eE/]*$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^""?(name|variable|var|column)""?[\s,]+""?(value|activity|x)""?$", RegexOptions.IgnoreCase)]
    private static partial Regex TableHeader();
}
