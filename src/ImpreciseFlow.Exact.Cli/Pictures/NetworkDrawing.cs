using ImpreciseFlow.Exact.Numbers;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;
using static ImpreciseFlow.Exact.Cli.Pictures.Markup;

namespace ImpreciseFlow.Exact.Cli.Pictures;

/// <summary>A scene as SVG, laid out in layers by MSAGL. One layout serves several flows, so that they can be compared.</summary>
internal sealed class NetworkDrawing
{
    private const double Margin = 16,
        ArrowLength = 11,
        WidestAcross = 1150;

    private readonly GeometryGraph graph = new();
    private readonly Dictionary<int, Node> nodes = [];
    private readonly Dictionary<int, Edge> edges = [];

    private NetworkDrawing(Scene scene, bool across)
    {
        foreach (int node in scene.Nodes)
        {
            string[] lines = scene.NodeLabel(node);
            graph.Nodes.Add(nodes[node] = new Node(CurveFactory.CreateRectangle(Math.Max(36, Width(lines) + 18), 16 * lines.Length + 16, default)));
        }
        foreach (int arc in scene.Arcs)
        {
            var edge = edges[arc] = new Edge(nodes[scene.Network.Tails[arc]], nodes[scene.Network.Heads[arc]]);
            edge.Label = new Label(Width(scene.ArcLabel(arc)) + 30, 54, edge);
            edge.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = ArrowLength };
            graph.Edges.Add(edge);
        }
        var settings = new SugiyamaLayoutSettings
        {
            NodeSeparation = 22,
            LayerSeparation = 22,
            Transformation = PlaneTransformation.Rotation(across ? Math.PI / 2 : 0),
        };
        if (scene.Nodes.Length > 0)
            new LayeredLayout(graph, settings).Run();
    }

    /// <summary>From left to right, unless that is too wide and from top to bottom is narrower.</summary>
    public static NetworkDrawing Of(Scene scene, double widest = WidestAcross)
    {
        var across = new NetworkDrawing(scene, across: true);
        return across.graph.Width > widest && new NetworkDrawing(scene, across: false) is var down && down.graph.Width < across.graph.Width
            ? down
            : across;
    }

    public string ToSvg(Scene scene)
    {
        var arrows = edges.Select(edge => ArcGroup(scene, edge.Key, Arrow(edge.Value, scene.Thickness(edge.Key))));
        // After all the arrows, so that none is drawn over a label.
        var labels = edges.Select(edge => ArcGroup(scene, edge.Key, Lines(edge.Value.Label.Center, scene.ArcLabel(edge.Key))));
        string body = string.Concat(arrows.Concat(labels).Concat(nodes.Select(node => NodeGroup(scene, node.Key, node.Value))));
        return nodes.Count == 0
            ? Svg(200, 40, "An empty network", Label(100, 20, "The network is empty."))
            : Svg(graph.Width + 2 * Margin, graph.Height + 2 * Margin, $"A network of {Words.Count(edges.Count, "arc")}." + scene.Excerpt, body);
    }

    /// <summary>A generous guess, since the reader's font is not known. The second line is smaller.</summary>
    private static double Width(string[] lines) =>
        lines
            .Select(
                (line, row) =>
                    line.Sum(letter =>
                        letter >= '\u2E80' ? 13
                        : char.IsUpper(letter) ? 9.5
                        : 7.6
                    ) * (row == 0 ? 1 : 0.85)
            )
            .Max();

    private static string Group(string style, string details, string content) =>
        $"<g class=\"{style}\"><title>{Escape(details)}</title>\n{content}</g>\n";

    private static string ArcGroup(Scene scene, int arc, string content) =>
        Group(
            scene.MarkedArcs.Contains(arc) ? "arc marked"
                : scene.Flow(arc).IsZero ? "arc idle"
                : "arc",
            scene.Details(arc),
            content
        );

    private string NodeGroup(Scene scene, int node, Node box)
    {
        var (left, top) = Place(box.BoundingBox.LeftTop);
        string outline = $"<rect x=\"{Px(left)}\" y=\"{Px(top)}\" width=\"{Px(box.Width)}\" height=\"{Px(box.Height)}\" rx=\"6\"/>\n";
        string details = $"{scene.Network.NodeName(node)}: supply {NumberText.Readable(scene.Network.Supply(node))}";
        return Group(scene.MarkedNodes.Contains(node) ? "node marked" : "node", details, outline + Lines(box.Center, scene.NodeLabel(node)));
    }

    private string Lines(Point center, string[] lines)
    {
        var (x, y) = Place(center);
        return string.Concat(lines.Select((line, row) => Label(x, y + 15 * row - 7.5 * (lines.Length - 1), line, row == 0 ? "" : "small")));
    }

    /// <summary>A wider, invisible line makes a thin arc easy to hover over.</summary>
    private string Arrow(Edge edge, double thickness)
    {
        var (path, foot, tip) = ($"M{At(edge.Curve.Start)}{Path(edge.Curve)}", edge.Curve.End, edge.EdgeGeometry.TargetArrowhead.TipPosition);
        var wing = (tip - foot).Length > 0 ? (tip - foot).Normalize().Rotate90Ccw() * (3.5 + thickness / 2) : default;
        return $"<path class=\"reach\" d=\"{path}\"/><path stroke-width=\"{Px(thickness)}\" d=\"{path}\"/><polygon points=\"{At(tip)} {At(foot + wing)} {At(foot - wing)}\"/>\n";
    }

    private string Path(ICurve curve) =>
        curve switch
        {
            Curve joined => string.Concat(joined.Segments.Select(Path)),
            CubicBezierSegment bezier => $"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}",
            LineSegment line => $"L{At(line.End)}",
            _ => string.Concat(Enumerable.Range(1, 16).Select(step => $"L{At(curve[curve.ParStart + (curve.ParEnd - curve.ParStart) * step / 16])}")),
        };

    /// <summary>MSAGL's y runs upwards, and SVG's downwards.</summary>
    private (double X, double Y) Place(Point point) => (point.X - graph.Left + Margin, graph.Top - point.Y + Margin);

    private string At(Point point) => $"{Px(Place(point).X)},{Px(Place(point).Y)}";
}
