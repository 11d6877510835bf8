using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>
/// Where a scene's nodes, arcs and labels go. MSAGL puts the labelled arcs in layers. The others would only stretch the
/// picture, so they are bowed behind it afterwards, and the nodes that only they reach stand in rows below.
/// </summary>
internal sealed class NetworkLayout
{
    private const double ArrowLength = 11;
    private const double Gap = 22;
    private const double RowHeight = 56;
    private const double NarrowestRow = 480;

    public NetworkLayout(Scene scene, Detail detail, bool across)
    {
        Detail = detail;
        Nodes = scene.Nodes.ToDictionary(node => node, node => Box(scene.NodeLabel(node)));
        Edges = scene.Arcs.ToDictionary(
            arc => arc,
            arc => Arrow(Nodes[scene.Network.Tails[arc]], Nodes[scene.Network.Heads[arc]])
        );
        foreach (var (arc, edge) in Edges.Where(entry => scene.IsLabelled(entry.Key, detail)))
        {
            double width = TextWidth(scene.ArcLabel(arc, detail));
            edge.Label = detail switch
            {
                Detail.EveryArc => new Label(width + 30, 54, edge),
                Detail.Costs => new Label(width + 10, 38, edge),
                _ => new Label(width + 6, 24, edge),
            };
        }

        // A loop cannot be bowed from one node to another.
        Edge[] layeredEdges = [.. Edges.Values.Where(edge => edge.Label is not null || edge.Source == edge.Target)];
        HashSet<Node> reached = [.. layeredEdges.SelectMany(edge => new[] { edge.Source, edge.Target })];
        var isLayered = Nodes.Values.ToLookup(node => detail == Detail.EveryArc || reached.Contains(node));
        Bounds = PlaceInLayers(isLayered[true], layeredEdges, across);
        Bounds = PlaceInRowsBelow([.. isLayered[false]]);
        foreach (var parallel in Edges.Values.Except(layeredEdges).GroupBy(edge => (edge.Source, edge.Target)))
        {
            foreach (var (rank, edge) in parallel.Index())
                Bow(edge, rank);
        }
        Bounds = new(Edges.Values.Except(layeredEdges).Select(edge => edge.Curve.BoundingBox).Append(Bounds));
    }

    public Detail Detail { get; }

    public Dictionary<int, Node> Nodes { get; }

    public Dictionary<int, Edge> Edges { get; }

    public Rectangle Bounds { get; }

    private static Node Box(string[] lines) =>
        new(CurveFactory.CreateRectangle(Math.Max(36, TextWidth(lines) + 18), 16 * lines.Length + 16, default));

    private static Edge Arrow(Node tail, Node head) =>
        new(tail, head) { EdgeGeometry = { TargetArrowhead = new() { Length = ArrowLength } } };

    /// <summary>A generous guess, since the reader's font is not known. The second line is smaller.</summary>
    private static double TextWidth(string[] lines) =>
        lines.Select((line, row) => line.Sum(LetterWidth) * (row == 0 ? 1 : 0.85)).Max();

    private static double LetterWidth(char letter) =>
        letter switch
        {
            >= '\u2E80' => 13,
            _ when char.IsUpper(letter) => 9.5,
            _ => 7.6,
        };

    private Rectangle PlaceInLayers(IEnumerable<Node> nodes, Edge[] edges, bool across)
    {
        var graph = new GeometryGraph();
        foreach (var node in nodes)
            graph.Nodes.Add(node);
        foreach (var edge in edges)
            graph.Edges.Add(edge);
        if (graph.Nodes.Count == 0)
            return new(0, 0, 0, 0);
        var settings = new SugiyamaLayoutSettings
        {
            NodeSeparation = Gap,
            LayerSeparation = Detail == Detail.Amounts ? Gap / 2 : Gap,
            Transformation = PlaneTransformation.Rotation(across ? Math.PI / 2 : 0),
        };
        new LayeredLayout(graph, settings).Run();
        return graph.BoundingBox;
    }

    /// <summary>Gives the bounds with the rows in them.</summary>
    private Rectangle PlaceInRowsBelow(Node[] nodes)
    {
        if (nodes is [])
            return Bounds;
        double width = Math.Max(Bounds.Width, NarrowestRow);
        int perRow = Math.Max(1, (int)(width / (nodes.Max(node => node.Width) + Gap)));
        Node[][] rows = [.. nodes.Chunk(perRow)];
        double left = Bounds.Center.X - width / 2;
        foreach (var (rowIndex, row) in rows.Index())
        {
            foreach (var (column, node) in row.Index())
            {
                node.Center = new(
                    left + width * (column + 0.5) / row.Length,
                    Bounds.Bottom - RowHeight * (rowIndex + 0.7)
                );
            }
        }
        return new(left, Bounds.Bottom - RowHeight * (rows.Length + 0.4), left + width, Bounds.Top);
    }

    /// <summary>Each of several parallel arcs bends further than the last, so that all can be hovered over.</summary>
    private void Bow(Edge edge, int rank)
    {
        var chord = edge.Target.Center - edge.Source.Center;
        var sideways = Direction(chord).Rotate90Ccw();
        var apex = edge.Source.Center + chord / 2 + sideways * (20 + chord.Length / 8);
        // A curve stays between its control points, so only a parallel arc can make the picture larger.
        apex = new(Math.Clamp(apex.X, Bounds.Left, Bounds.Right), Math.Clamp(apex.Y, Bounds.Bottom, Bounds.Top));
        apex += sideways * 16 * rank;
        var start = Rim(edge.Source, apex);
        var tip = Rim(edge.Target, apex);
        var foot = tip + Direction(apex - edge.Target.Center) * ArrowLength;
        edge.Curve = new CubicBezierSegment(start, (start + 2 * apex) / 3, (foot + 2 * apex) / 3, foot);
        edge.EdgeGeometry.TargetArrowhead.TipPosition = tip;
    }

    /// <summary>Where a line from the middle of a box towards a point leaves the box.</summary>
    private static Point Rim(Node box, Point towards)
    {
        var direction = Direction(towards - box.Center);
        double distance = Math.Min(box.Width / 2 / Math.Abs(direction.X), box.Height / 2 / Math.Abs(direction.Y));
        return box.Center + direction * distance;
    }

    private static Point Direction(Point vector) => vector.Length > 0 ? vector / vector.Length : new(0, 1);
}
