using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using static ImpreciseFlow.Exact.Requests.Pictures.Markup;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>
/// A scene as SVG, in as much detail as fits a screen. One layout serves several flows, so that they can be compared.
/// </summary>
internal sealed class NetworkDrawing
{
    /// <summary>The room that a report has on a laptop's screen, below its headline and facts.</summary>
    private const double WidestAcross = 1150;
    private const double Tallest = 440;

    private const double Margin = 16;

    /// <summary>So few arcs are all worth reading, even if the picture is a little large.</summary>
    private const int FewArcs = 15;

    private readonly NetworkLayout layout;

    private NetworkDrawing(NetworkLayout layout) => this.layout = layout;

    public static NetworkDrawing Of(Scene scene, double widest = WidestAcross) =>
        new(scene.Arcs.Length <= FewArcs ? InFull(scene, widest) : Fitted(scene, widest));

    public string ToSvg(Scene scene)
    {
        if (layout.Nodes.Count == 0)
            return Svg(200, 40, "An empty network", Label(100, 20, "The network is empty."));
        // What comes later is drawn on top: the quiet arcs lie behind the others, and no arrow covers a label.
        var isLabelled = scene.Arcs.ToLookup(arc => scene.IsLabelled(arc, layout.Detail));
        var arrows = isLabelled[false]
            .Concat(isLabelled[true])
            .Select(arc => ArcGroup(scene, arc, Arrow(layout.Edges[arc], scene.Thickness(arc))));
        var labels = isLabelled[true]
            .Select(arc =>
                ArcGroup(scene, arc, Lines(LabelCenter(layout.Edges[arc]), scene.ArcLabel(arc, layout.Detail)))
            );
        var boxes = scene.Nodes.Select(node => NodeGroup(scene, node, layout.Nodes[node]));
        string description = $"A network of {Words.Count(scene.Arcs.Length, "arc")}.{scene.Excerpt}";
        return Svg(
            layout.Bounds.Width + 2 * Margin,
            layout.Bounds.Height + 2 * Margin,
            description,
            string.Concat([.. arrows, .. labels, .. boxes])
        );
    }

    /// <summary>From left to right, unless that is too wide and from top to bottom is narrower.</summary>
    private static NetworkLayout InFull(Scene scene, double widest)
    {
        var across = new NetworkLayout(scene, Detail.EveryArc, across: true);
        if (across.Bounds.Width <= widest)
            return across;
        var down = new NetworkLayout(scene, Detail.EveryArc, across: false);
        return down.Bounds.Width < across.Bounds.Width ? down : across;
    }

    /// <summary>The most detailed layout that fits, or else the one that comes nearest.</summary>
    private static NetworkLayout Fitted(Scene scene, double widest)
    {
        double Fullness(NetworkLayout layout) => Math.Max(layout.Bounds.Width / widest, layout.Bounds.Height / Tallest);
        List<NetworkLayout> tried = [];
        foreach (var detail in Enum.GetValues<Detail>())
        {
            var layout = new NetworkLayout(scene, detail, across: true);
            if (Fullness(layout) <= 1)
                return layout;
            tried.Add(layout);
        }
        tried.Add(new(scene, Detail.Amounts, across: false));
        return tried.MinBy(Fullness)!;
    }

    /// <summary>An arc that was idle in the flow that was laid out has no place kept for a label.</summary>
    private static Point LabelCenter(Edge edge) =>
        edge.Label?.Center ?? edge.Curve[(edge.Curve.ParStart + edge.Curve.ParEnd) / 2];

    private static string Group(string style, string details, string content) =>
        $"<g class=\"{style}\"><title>{Escape(details)}</title>\n{content}</g>\n";

    private string ArcGroup(Scene scene, int arc, string content) =>
        Group(ArcStyle(scene, arc), scene.Details(arc), content);

    private string ArcStyle(Scene scene, int arc)
    {
        if (scene.MarkedArcs.Contains(arc))
            return "arc marked";
        if (!scene.IsLabelled(arc, layout.Detail))
            return "arc idle quiet";
        return scene.IsIdle(arc) ? "arc idle" : "arc";
    }

    private string NodeGroup(Scene scene, int node, Node box)
    {
        var (left, top) = Place(box.BoundingBox.LeftTop);
        string outline =
            $"<rect x=\"{Px(left)}\" y=\"{Px(top)}\" "
            + $"width=\"{Px(box.Width)}\" height=\"{Px(box.Height)}\" rx=\"6\"/>\n";
        string details = $"{scene.Network.NodeName(node)}: supply {NumberText.Readable(scene.Network.Supply(node))}";
        return Group(NodeStyle(scene, node), details, outline + Lines(box.Center, scene.NodeLabel(node)));
    }

    private string NodeStyle(Scene scene, int node)
    {
        if (scene.MarkedNodes.Contains(node))
            return "node marked";
        return layout.Detail != Detail.EveryArc && scene.IsIdleNode(node) ? "node quiet" : "node";
    }

    private string Lines(Point center, string[] lines)
    {
        var (x, y) = Place(center);
        return string.Concat(
            lines.Select(
                (line, row) => Label(x, y + 15 * row - 7.5 * (lines.Length - 1), line, row == 0 ? "" : "small")
            )
        );
    }

    /// <summary>A wider, invisible line makes a thin arc easy to hover over.</summary>
    private string Arrow(Edge edge, double thickness)
    {
        string path = $"M{At(edge.Curve.Start)}{Path(edge.Curve)}";
        var foot = edge.Curve.End;
        var tip = edge.EdgeGeometry.TargetArrowhead.TipPosition;
        var axis = tip - foot;
        var wing = axis.Length > 0 ? axis.Normalize().Rotate90Ccw() * (3.5 + thickness / 2) : default;
        string head = $"<polygon points=\"{At(tip)} {At(foot + wing)} {At(foot - wing)}\"/>";
        return $"<path class=\"reach\" d=\"{path}\"/><path stroke-width=\"{Px(thickness)}\" d=\"{path}\"/>{head}\n";
    }

    private string Path(ICurve curve) =>
        curve switch
        {
            Curve joined => string.Concat(joined.Segments.Select(Path)),
            CubicBezierSegment bezier => $"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}",
            LineSegment line => $"L{At(line.End)}",
            _ => Polyline(curve),
        };

    private string Polyline(ICurve curve)
    {
        const int Steps = 16;
        var corners = Enumerable
            .Range(1, Steps)
            .Select(step => curve[curve.ParStart + (curve.ParEnd - curve.ParStart) * step / Steps]);
        return string.Concat(corners.Select(corner => $"L{At(corner)}"));
    }

    /// <summary>MSAGL's y runs upwards, and SVG's downwards.</summary>
    private (double X, double Y) Place(Point point) =>
        (point.X - layout.Bounds.Left + Margin, layout.Bounds.Top - point.Y + Margin);

    private string At(Point point) => $"{Px(Place(point).X)},{Px(Place(point).Y)}";
}
