using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Formats.Forms;

/// <summary>An object with a list of arcs: our own JSON, or networkx's, which says whether it is directed.</summary>
internal sealed class GraphForm(JsonSource json)
    : ProblemForm(json.RootMembers().ContainsKey("directed") ? "networkx" : "json")
{
    public override Problem Read(ReadOptions options) => new JsonProblemReader(json).Read();
}
