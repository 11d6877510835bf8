using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Proving;

/// <summary>A VIPR certificate whose program is a model's own. The network only supplies the multipliers.</summary>
internal sealed class ModelVipr
{
    private readonly TextWriter output;
    private readonly ModelMap map;
    private readonly LinearModel model;

    /// <summary>Each finite bound of a variable, and then of a row, with its number among the constraints.</summary>
    private readonly OrderedDictionary<ModelSide, int> sides = [];

    private ModelVipr(TextWriter output, ModelMap map)
    {
        this.output = output;
        this.map = map;
        model = map.Model;
        var variables = Enumerable.Range(0, map.Variables).Select(variable => (IsRow: false, Index: variable));
        var rows = Enumerable.Range(0, model.Rows.Count).Select(row => (IsRow: true, Index: row));
        foreach (var (isRow, index) in variables.Concat(rows))
        {
            ModelSide[] ends = [new(isRow, index, IsLower: true), new(isRow, index, IsLower: false)];
            foreach (var side in ends.Where(side => map.End(side) is not null))
                sides.Add(side, sides.Count);
        }
    }

    public static void Write(TextWriter output, ModelMap map, Conclusion conclusion, IEnumerable<string> caveats)
    {
        var file = new ModelVipr(output, map);
        foreach (string comment in file.Comments(caveats))
            file.Line($"% {SafeText.OneLine(comment)}");
        var costs = map.Network.Parts.Coefficients(0).Padded(map.Variables);
        file.WriteProgram(costs);
        if (conclusion.Truth.Status == Status.Infeasible)
            file.ProveInfeasible(conclusion.Truth.Cut);
        else
            file.ProveOptimal(conclusion.Truth, costs, conclusion.Beaten);
    }

    private void Line(string text) => output.Write(text + "\n");

    private IEnumerable<string> Comments(IEnumerable<string> caveats)
    {
        yield return "A linear program, with its certificate. Check it with: viprchk FILE";
        foreach (string caveat in caveats)
            yield return caveat;
        if (!model.Constant.IsZero)
            yield return $"The objective's constant, {model.Constant}, is left out.";
        for (int variable = 0; variable < map.Variables; variable++)
            yield return $"x{variable + 1} is {model.Variables[variable]}";
        for (int row = 0; row < model.Rows.Count; row++)
            yield return $"row{row + 1} is {model.Rows[row]}";
    }

    private void WriteProgram(Column costs)
    {
        int[] integers = [.. Enumerable.Range(0, map.Variables).Where(variable => model.IsInteger[variable])];
        Line("VER 1.0");
        Line($"VAR {map.Variables}");
        Line(string.Join(' ', Enumerable.Range(1, map.Variables).Select(number => $"x{number}")));
        Line($"INT {integers.Length}");
        if (integers.Length > 0)
            Line(string.Join(' ', integers));
        Line("OBJ min");
        Line(ViprFile.Sparse(costs.Index()));
        // viprchk refuses a program without constraints.
        Line(
            sides.Count > 0 ? $"CON {sides.Count} {sides.Keys.Count(side => !side.IsRow)}" : "CON 1 0\nnothing E 0  0"
        );
        foreach (var side in sides.Keys)
        {
            string name = $"{(side.IsRow ? "row" : "x")}{side.Index + 1}_{(side.IsLower ? "lower" : "upper")}";
            IEnumerable<(int, Rational)> terms = side.IsRow ? model.Terms(side.Index).Order() : [(side.Index, 1)];
            Line($"{name} {(side.IsLower ? "G" : "L")} {map.End(side)}  {ViprFile.Sparse(terms)}");
        }
    }

    private void ProveOptimal(Solution optimum, Column costs, Column? beaten)
    {
        var values = map.Values(optimum.FlowColumn);
        var least = costs.Dot(values);
        var potentials = optimum.PotentialColumn.Coefficients(0);
        Line($"RTP range {least} {least}");
        Line(beaten is null ? "SOL 1" : "SOL 2");
        if (beaten is not null)
            Line($"claimed {ViprFile.Sparse(map.Values(beaten).Index())}");
        Line($"optimum {ViprFile.Sparse(values.Index())}");
        Derive("duality", "OBJ", Multipliers(costs, node => potentials[node]));
    }

    /// <summary>With no costs and a potential of ∓1 on the cut, the same combination says that 0 is positive.</summary>
    private void ProveInfeasible(IReadOnlyList<int> cut)
    {
        Line("RTP infeas");
        Line("SOL 0");
        if (map.Contradiction is { } quantity)
        {
            Derive("contradiction", "0", [(quantity, 1), (quantity, -1)]);
            return;
        }
        var inside = cut.ToHashSet();
        int level = CutBalance.Of(map.Network, cut).HasTooMuchSupply ? -1 : 1;
        Derive("overload", "0", Multipliers(Column.Zeros(map.Variables), node => inside.Contains(node) ? level : 0));
    }

    /// <summary>
    /// The costs as a sum of the quantities: each variable's reduced cost, and each node's dual value.
    /// </summary>
    private IEnumerable<(int Quantity, Rational Multiplier)> Multipliers(Column costs, Func<int, Rational> potential)
    {
        var network = map.Network;
        for (int variable = 0; variable < map.Variables; variable++)
        {
            yield return (
                variable,
                costs[variable] + potential(network.Tails[variable]) - potential(network.Heads[variable])
            );
        }
        for (int node = 0; node < map.Root; node++)
            yield return (map.Variables + node, potential(map.Root) - potential(node));
    }

    /// <summary>A positive multiplier takes its quantity's lower bound, from whichever row sets that.</summary>
    private void Derive(string name, string sum, IEnumerable<(int Quantity, Rational Multiplier)> multipliers)
    {
        List<(int Constraint, Rational Multiplier)> terms = [];
        Rational bound = 0;
        foreach (var (quantity, multiplier) in multipliers.Where(entry => !entry.Multiplier.IsZero))
        {
            var side = map.BindingSide(quantity, isLower: multiplier.Sign > 0);
            var scaled = multiplier * map.ScaleOf(side);
            terms.Add((sides[side], scaled));
            bound += scaled * map.End(side)!.Value;
        }
        Line("DER 1");
        Line($"{name} G {bound} {sum}  {{ lin {ViprFile.Sparse(terms.Order())} }} -1");
    }
}
