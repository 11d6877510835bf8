using System.Text;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>The values that fill a template, by name.</summary>
internal sealed class Fields : Dictionary<string, object>;

/// <summary>
/// A text with tags. <c>${x}</c> is the value x, and a list of strings has commas between. These begin a block, which
/// <c>${end}</c> ends: <c>${if x}</c>, <c>${if x VALUE}</c>, the same with <c>unless</c>, and <c>${for x}</c>, within
/// which an item's fields have their names, and a string is <c>item</c>. A line with only such a tag leaves no line.
/// Values are never searched for tags, so a user's text stays text.
/// </summary>
internal sealed class Template
{
    /// <summary>Each tag's words, with the text up to the next tag.</summary>
    private readonly List<(string[] Tag, string Text)> parts = [];

    private readonly string opening;

    public Template(string text)
    {
        var lines = text.Split('\n')[..^1].Select(line => IsBlockTag(line) ? line : line + "\n");
        string[] pieces = string.Concat(lines).Split("${");
        opening = pieces[0];
        foreach (string[] halves in pieces.Skip(1).Select(piece => piece.Split('}', 2)))
            parts.Add((halves[0].Split(' '), halves[1]));
    }

    /// <summary>One of the files in the folder Templates.</summary>
    public static Template Named(string name)
    {
        using var reader = new StreamReader(typeof(Template).Assembly.GetManifestResourceStream(name)!);
        return new(reader.ReadToEnd().ReplaceLineEndings("\n"));
    }

    public string Fill(Fields fields)
    {
        var output = new StringBuilder(opening);
        WriteBlock(0, name => fields[name], output);
        return output.ToString();
    }

    private static bool IsBlockTag(string line) =>
        line is "${end}" || (line is ['$', '{', ..] && line.Contains(' ') && line.IndexOf('}') == line.Length - 1);

    private static string Spelt(object value) =>
        value is IEnumerable<string> list ? string.Join(", ", list) : $"{value}";

    /// <summary>The values for each time that a block is written.</summary>
    private static IEnumerable<Func<string, object>> Passes(string[] tag, Func<string, object> valueOf)
    {
        Func<string, object> Within(object item)
        {
            var fields = item as Fields ?? new() { ["item"] = item };
            return name => fields.GetValueOrDefault(name) ?? valueOf(name);
        }
        object value = valueOf(tag[1]);
        if (tag[0] == "for")
            return ((IEnumerable<object>)value).Select(Within);
        bool holds = tag is [_, _, var wanted] ? Spelt(value) == wanted : (bool)value;
        return holds == (tag[0] == "if") ? [valueOf] : [];
    }

    private void WriteBlock(int start, Func<string, object> valueOf, StringBuilder output)
    {
        for (int at = start; at < parts.Count && parts[at].Tag is not ["end"]; at++)
        {
            if (parts[at].Tag is [var name])
            {
                output.Append(Spelt(valueOf(name)));
            }
            else
            {
                foreach (var pass in Passes(parts[at].Tag, valueOf))
                    WriteBlock(at + 1, pass, output.Append(parts[at].Text));
                at = EndOf(at);
            }
            output.Append(parts[at].Text);
        }
    }

    private int EndOf(int block)
    {
        int at = block + 1;
        while (parts[at].Tag is not ["end"])
            at = parts[at].Tag is [_] ? at + 1 : EndOf(at) + 1;
        return at;
    }
}
