using System.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Smt.Engines;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Smt.Opinions;

/// <summary>
/// The questions that Z3 is asked, as commented SMT-LIB. They hold the problem's own numbers and the claimed flow, and
/// leave all arithmetic to Z3. Nodes and arcs go by number, so no name of a user's ever enters a query.
/// </summary>
internal sealed class Queries(Problem problem)
{
    // Z3's difference logic answers in a second where its general arithmetic takes minutes. Other solvers ignore these
    // options.
    private const string DifferenceLogic = "(set-option :smt.auto_config false)\n(set-option :smt.arith.solver 1)\n";
    public const string Simplex = "(set-option :smt.auto_config true)\n(set-option :smt.arith.solver 2)\n";
    private const string CostLegend =
        "; A cost is a sum over its parts of: "
        + "the weight's factor, times the probe's value for its power of pi, times the part.\n";

    private readonly Network network = problem.Network;
    private readonly int[] parts = [.. problem.Network.Parts.Degrees.Order()];

    private IEnumerable<int> AllArcs => Enumerable.Range(0, network.ArcCount);

    public static string Number(Rational value)
    {
        if (value.Sign < 0)
            return $"(- {Number(-value)})";
        return value.IsInteger ? $"{value}" : $"(/ {(Rational)value.Numerator} {(Rational)value.Denominator})";
    }

    /// <summary>Whether these flows are feasible or, without any, whether some flow is.</summary>
    public string Feasibility(IReadOnlyList<Rational>? flows)
    {
        var query = Begin(
            Simplex,
            flows is null ? "Is any flow feasible? sat means yes." : "Is the flow feasible? sat means yes."
        );
        string[] amounts = [.. AllArcs.Select(arc => flows is null ? $"x{arc + 1}" : Number(flows[arc]))];
        if (flows is null)
            Declare(query, amounts);
        query.Append("; Each arc: lower bound <= flow <= capacity.\n");
        foreach (int arc in AllArcs)
            Bound(query, amounts[arc], network.Lowers[arc], network.Capacity(arc));
        query.Append("; Each node: outflow - inflow = supply.\n");
        Balance(query, AllArcs, arc => amounts[arc], Enumerable.Range(0, network.NodeCount), network.Supply);
        foreach (var (arc, value) in flows is null ? [] : Integrality.Integers(network, flows))
            query.Append($"; Arc {arc + 1} is an integer.\n(assert (= {Number(value)} {Number(value.Floor())}))\n");
        return query.Append("(check-sat)\n").ToString();
    }

    /// <summary>
    /// Whether potentials exist that leave no negative cycle at one probe: among the moves that the flows have room for
    /// or, without flows, among the unlimited arcs. With <paramref name="named"/>, Z3 is asked which arcs are to blame
    /// if not.
    /// </summary>
    public string Potentials(IReadOnlyList<Rational>? flows, Probes probes, int probe, bool named = false)
    {
        string question = flows is null ? "are the unlimited arcs free of negative cycles" : "is the flow optimal";
        var query = Begin(
            DifferenceLogic + (named ? Z3.WantsCores + "\n" : ""),
            [
                $"Probe {probe + 1} of {probes.Points.Length}: {question} here? sat means yes.",
                "Potentials p exist just if no cycle with room has a negative cost.",
                .. probes.Explanation,
            ]
        );
        query
            .Append(
                "; Each arc: if it has room to rise, p(head) - p(tail) <= its cost c; "
                    + "if it has room to fall, the reverse.\n"
            )
            .Append(CostLegend);
        string[] weights = WeightsAt(probes, probes.Points[probe]);
        Declare(query, Enumerable.Range(1, network.NodeCount).Select(node => $"p{node}"));
        foreach (int arc in AllArcs.Where(arc => flows is not null || network.Unlimited[arc]))
        {
            string canRise = network.Capacity(arc) is { } capacity
                ? $"(< {Number(flows![arc])} {Number(capacity)})"
                : "true";
            string canFall = flows is null ? "false" : $"(> {Number(flows[arc])} {Number(network.Lowers[arc])})";
            int tail = network.Tails[arc] + 1;
            int head = network.Heads[arc] + 1;
            // Spelt out on each line, because after any define-fun Z3's difference logic will no longer say sat.
            string fact =
                $"(let ((c {Sum(CostTerms(weights, arc, ""))})) (and (=> {canRise} (<= "
                + $"(- p{head} p{tail}) c)) (=> {canFall} (<= (- p{tail} p{head}) (- c)))))";
            query.Append(named ? $"(assert (! {fact} :named arc{arc + 1}))\n" : $"(assert {fact})\n");
        }
        return query.Append(named ? "(check-sat)\n(get-unsat-core)\n" : "(check-sat)\n").ToString();
    }

    /// <summary>
    /// Whether a change d on some arcs keeps the flow feasible and makes it cheaper in the order. Without flows, the
    /// arcs are unlimited ones.
    /// </summary>
    public string Improvement(IReadOnlyList<Rational>? flows, Probes probes, int[] arcs)
    {
        var query = Begin(
            Simplex + "(set-option :produce-models true)\n",
            "Is there a cheaper flow, by a change d on these arcs? sat means yes.",
            problem.Order == Order.Lex
                ? "The change's cost is negative at the first probe at which it is not zero, "
                    + "so it is negative in the lex order."
                : "The change's cost is negative at every corner of a simplex that holds (pi, pi^2, ...), "
                    + "so it is negative at pi."
        );
        static string Change(int arc) => $"d{arc + 1}";
        Declare(query, arcs.Select(Change));
        foreach (int arc in arcs)
        {
            if (flows is null)
                Bound(query, Change(arc), 0, network.Capacity(arc));
            else
                Bound(query, $"(+ {Number(flows[arc])} {Change(arc)})", network.Lowers[arc], network.Capacity(arc));
        }

        var ends = arcs.SelectMany(arc => new[] { network.Tails[arc], network.Heads[arc] }).Distinct();
        Balance(query, arcs, Change, ends, _ => 0);
        query.Append(CostLegend);
        foreach (var (probe, weights) in probes.Points.Select(point => WeightsAt(probes, point)).Index())
        {
            string extra = Sum(arcs.SelectMany(arc => CostTerms(weights, arc, " " + Change(arc))));
            query.Append($"(define-fun extra{probe + 1} () Real {extra})\n");
        }
        query.Append($"(assert {Cheaper(probes)})\n(check-sat)\n");
        query.Append($"(get-value ({string.Join(' ', arcs.Select(Change))}))\n");
        return query.ToString();
    }

    /// <summary>The formula that says that the extra cost, given at each probe, is negative in the order.</summary>
    private string Cheaper(Probes probes)
    {
        bool lex = problem.Order == Order.Lex;
        string formula = lex ? "false" : "true";
        for (int probe = probes.Points.Length; probe >= 1; probe--)
        {
            formula = lex
                ? $"(or (< extra{probe} 0) (and (= extra{probe} 0) {formula}))"
                : $"(and (< extra{probe} 0) {formula})";
        }
        return formula;
    }

    public static StringBuilder Begin(string options, params string[] comments) =>
        new StringBuilder()
            .AppendJoin("", comments.Select(comment => $"; {comment}\n"))
            .Append(options)
            .Append("(set-logic QF_LRA)\n");

    public static void Declare(StringBuilder query, IEnumerable<string> names) =>
        query.AppendJoin("", names.Select(name => $"(declare-const {name} Real)\n"));

    private static void Bound(StringBuilder query, string amount, Rational lower, Rational? capacity) =>
        query.Append($"(assert (<= {Number(lower)} {amount}{(capacity is { } most ? " " + Number(most) : "")}))\n");

    public static string Sum(IEnumerable<string> terms) =>
        terms.ToList() switch
        {
            [] => "0",
            [var only] => only,
            var all => $"(+ {string.Join(' ', all)})",
        };

    private void Balance(
        StringBuilder query,
        IEnumerable<int> arcs,
        Func<int, string> amount,
        IEnumerable<int> nodes,
        Func<int, Rational> supply
    )
    {
        var leaving = arcs.ToLookup(arc => network.Tails[arc], amount);
        var entering = arcs.ToLookup(arc => network.Heads[arc], amount);
        foreach (int node in nodes)
            query.Append($"(assert (= (- {Sum(leaving[node])} {Sum(entering[node])}) {Number(supply(node))}))\n");
    }

    /// <summary>For each part, its weight's factor and the probe's value for its power of π.</summary>
    private string[] WeightsAt(Probes probes, Rational[] point) =>
        [
            .. parts
                .Select(problem.Weights.OfPart)
                .Select(weight =>
                    $"{Number(weight.Factor)} {Number(point[Array.IndexOf(probes.Degrees, weight.Degree)])}"
                ),
        ];

    private IEnumerable<string> CostTerms(string[] weights, int arc, string times) =>
        parts.Zip(weights, (part, weight) => $"(* {weight} {Number(network.Parts.Coefficients(part)[arc])}{times})");
}
