using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Networks.Questions;

/// <summary>A model's optimum. Its variables are the user's arcs, and its rows' slacks are added ones.</summary>
internal sealed record LinearProgram : Question
{
    private LinearProgram(ModelMap map) => Model = map;

    public override ModelMap Model { get; }

    public static Network Of(ModelMap map) =>
        map.Network.With(
            new LinearProgram(map)
            {
                Maximizes = map.Model.Maximizes,
                AddedNodes = map.Network.NodeCount - map.Root,
                AddedArcs = map.Network.ArcCount - map.Variables,
            }
        );

    public override Question Relaxed() =>
        new()
        {
            Maximizes = Maximizes,
            Origin = Origin,
            AddedNodes = AddedNodes,
            AddedArcs = AddedArcs,
        };

    public override Column Complete(Network network, Column own) => Model.Flows(own);
}
