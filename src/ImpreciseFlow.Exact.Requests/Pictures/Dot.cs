using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>A scene for Graphviz, which lays it out itself.</summary>
internal static class Dot
{
    private const string Marked = ", color=\"#b85200\", style=dashed";

    public static string Write(Scene scene)
    {
        string excerpt = scene.Excerpt == "" ? "" : $"  label={Quoted(scene.Excerpt.Trim())};\n";
        string nodes = string.Concat(scene.Nodes.Select(node => NodeLine(scene, node)));
        string arcs = string.Concat(scene.Arcs.Select(arc => ArcLine(scene, arc)));
        return $"digraph network {{\n  rankdir=LR;\n  node [shape=box];\n{excerpt}{nodes}{arcs}}}\n";
    }

    private static string NodeLine(Scene scene, int node)
    {
        string texts = $"label={Quoted(scene.NodeLabel(node))}, tooltip={Quoted(scene.Network.NodeName(node))}";
        string mark = scene.MarkedNodes.Contains(node) ? Marked : "";
        return $"  n{node + 1} [{texts}{mark}];\n";
    }

    private static string ArcLine(Scene scene, int arc)
    {
        string ends = $"n{scene.Network.Tails[arc] + 1} -> n{scene.Network.Heads[arc] + 1}";
        string texts = $"label={Quoted(scene.ArcLabel(arc))}, tooltip={Quoted(scene.Details(arc))}";
        string mark = scene.MarkedArcs.Contains(arc) ? Marked : "";
        return $"  {ends} [{texts}, penwidth={Markup.Px(scene.Thickness(arc))}{mark}];\n";
    }

    private static string Quoted(params string[] lines) => $"\"{string.Join(@"\n", lines.Select(Escaped))}\"";

    // Graphviz reads backslash escapes and HTML entities in a label.
    private static string Escaped(string line) =>
        SafeText
            .OneLine(line)
            .Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal)
            .Replace("&", "&amp;", StringComparison.Ordinal);
}
