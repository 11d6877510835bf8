using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>Prices a network by a potential for each node. Its terms are the arcs.</summary>
internal sealed class NetworkPricing(Solution optimum, PolynomialColumn potentials) : Pricing(optimum, potentials)
{
    private Problem Problem => Optimum.Problem;

    private Network Network => Problem.Network;

    private Column Flows => Optimum.FlowColumn;

    public override bool IsProvedBy(PolynomialColumn duals) =>
        Solution.Check(Problem, new Certificate.Optimality(Flows, duals), out _) is not null;

    public override IEnumerable<DualTerm> Flaws()
    {
        sbyte[] signs = ReducedCosts.Signs(Problem, Values);
        for (int arc = 0; arc < signs.Length; arc++)
        {
            // Nearly all cells of a matrix are dear and empty, and need no arithmetic.
            if (signs[arc] == 0 || (signs[arc] > 0 && Flows.Sign(arc) == 0 && Network.Lowers.Sign(arc) == 0))
                continue;
            var room = Network.Room(new(arc, Forward: signs[arc] < 0), Flows);
            if (room is not { IsZero: true })
                yield return new(arc, ReducedCosts.Of(Problem, Values, arc), Problem.CrispCosts[arc], room);
        }
    }

    public override IEnumerable<DualCondition> Conditions() =>
        Enumerable
            .Range(0, Network.ArcCount)
            .Where(arc => Network.Tails[arc] != Network.Heads[arc])
            .Select(arc =>
                DualCondition.Slackness(
                    Problem.CrispCosts[arc][0],
                    [(Network.Tails[arc], 1), (Network.Heads[arc], -1)],
                    Network.Room(new(arc, Forward: false), Flows),
                    Network.Room(new(arc, Forward: true), Flows)
                )
            );

    public override string Describe(DualTerm term)
    {
        string rate = $"the reduced {Network.CostName} {Show(Network.AsStated(term.Rate))}";
        string priced = $"{Name(term.Index)} has {rate}";
        if (term.Room is null)
            return $"{priced}, and no upper bound";
        bool isDear = term.Rate.Sign(Problem.Order) > 0;
        string carried = $"yet it carries {Show(Flows[term.Index])} in an optimum";
        return $"{priced}, so it should be {(isDear ? "at its lower bound" : "full")}, {carried}";
    }

    /// <summary>A cell carries no more than its row has, or its column takes.</summary>
    public override Rational ImpliedRoom(DualTerm term)
    {
        int arc = term.Index;
        if (Network.Question.Matrix is null)
            return base.ImpliedRoom(term);
        var most = Rational.Min(Network.Supply(Network.Tails[arc]).Abs(), Network.Supply(Network.Heads[arc]).Abs());
        return Rational.Max(0, most - Flows[arc]);
    }

    private string Name(int arc)
    {
        if (arc < Network.OwnArcs || Network.Question.Model is not null)
            return Network.DescribeArc(arc);
        var (tail, head) = (Network.Tails[arc], Network.Heads[arc]);
        bool isAtOneOwnNode = tail < Network.OwnNodes != head < Network.OwnNodes;
        return isAtOneOwnNode
            ? $"what is left over at {Network.DescribeNode(Math.Min(tail, head))}"
            : "all that is shipped";
    }
}
