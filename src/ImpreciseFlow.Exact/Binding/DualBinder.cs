using ImpreciseFlow.Exact.Binding.Forms;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification.Duals;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>Puts an answer's dual values on a problem's nodes, or on a model's rows.</summary>
internal static class DualBinder
{
    /// <summary>Null if the answer has none.</summary>
    /// <exception cref="InputException">They are broken, or do not fit the problem.</exception>
    public static DualClaim? Bind(StatedAnswer stated, Network network)
    {
        if (stated.Claim.Potentials is { } potentials)
            return OfNodes(PolynomialColumn.Of(potentials), network) with { IsOurs = stated.IsOurs };
        return stated.Duals switch
        {
            StatedDuals.OfNodes nodes => OfNodes(nodes.Read(), network),
            StatedDuals.OfLines lines => OfLines(lines.U(), lines.V(), network),
            StatedDuals.OfRows rows => OfRows(rows, network),
            _ => null,
        };
    }

    /// <summary>The answer without what <see cref="Bind"/> takes, so that nothing else judges or names that.</summary>
    public static StatedAnswer Rest(StatedAnswer stated) =>
        stated.Claim.Potentials is null
            ? stated with
            {
                Duals = null,
            }
            : stated with
            {
                Claim = stated.Claim with { Potentials = null },
            };

    /// <summary>Only we know which node of a model's network each row became.</summary>
    private static DualClaim OfNodes(PolynomialColumn potentials, Network network)
    {
        bool mayOmitAdded = network.Question.Model is null;
        if (potentials.Count == network.NodeCount || (mayOmitAdded && potentials.Count == network.OwnNodes))
            return new(DualKind.Nodes, potentials);
        throw new InputException(
            mayOmitAdded
                ? $"the answer has {Words.Count(potentials.Count, "potential")} for "
                    + $"{Words.Count(network.OwnNodes, "node")}. Give one for each node, in the problem's order."
                : "a model has rows, and no nodes for these potentials. Give a solver's report, with its dual values."
        );
    }

    private static DualClaim OfLines(NumberArray u, NumberArray v, Network network)
    {
        var lines = network.Question.Model is null ? new FormContext(network, IsNamed: false, First: 0).Lines : null;
        if (lines is null || lines.Rows.Count + lines.Columns.Count != network.OwnNodes)
        {
            throw new InputException(
                "u and v are for the rows and columns of a matrix, and this problem is none. "
                    + "Give \"potentials\", one for each node."
            );
        }

        var potentials = new Rational[network.OwnNodes];
        void Place(NumberArray array, string name, MatrixSide side, string line, int sign)
        {
            var values = array.Vector(name);
            if (values.Count != side.Count)
            {
                throw new InputException(
                    $"{name} has {Words.Count(values.Count, "value")} for {Words.Count(side.Count, line)}. "
                        + $"Give one for each {line}, in the problem's order."
                );
            }
            int[] order = side.Order(array.Shape.Length == 1 ? array.RowLabels : null, line).OrThrow()!;
            foreach (var (index, value) in values.Index())
                potentials[side.Nodes[order[index]]] = sign * value;
        }
        Place(u, "u", lines.Rows, "row", sign: 1);
        Place(v, "v", lines.Columns, "column", sign: -1);
        return new(DualKind.Lines, new(Column.Of(potentials)));
    }

    /// <summary>A solver that was given a network has a row for each node.</summary>
    private static DualClaim? OfRows(StatedDuals.OfRows stated, Network network)
    {
        var entries = stated.Read();
        var model = network.Question.Model?.Model;
        if (model is not null && stated.MayListVariables)
            DropVariables(entries, model);
        if (entries is [])
            return null;
        var claim = model is null
            ? OfNodes(new(Column.Of(entries.Select(entry => entry.Value))), network)
            : new(DualKind.Rows, new(InModelOrder(entries, model)));
        return claim with { Digits = stated.Digits };
    }

    /// <summary>They come last, and each once, though a row may have a variable's name.</summary>
    private static void DropVariables(List<(string? Row, Rational Value)> entries, LinearModel model)
    {
        HashSet<int> dropped = [];
        while (
            entries is [.., { Row: { } name }] && model.Variables.Find(name) is { } variable && dropped.Add(variable)
        )
        {
            entries.RemoveAt(entries.Count - 1);
        }
    }

    /// <summary>
    /// By their names, where a row that is not listed has zero. But each solver has its own names for rows that have
    /// none, and then a full list goes by its order. Some solvers drop the rows without bounds.
    /// </summary>
    private static Column InModelOrder(List<(string? Row, Rational Value)> entries, LinearModel model)
    {
        int count = model.Rows.Count;
        var named = entries.ConvertAll(entry => entry.Row is null ? null : model.Rows.Find(entry.Row));
        int[] rows = [.. named.OfType<int>().Distinct()];
        if (rows.Length < entries.Count)
            rows = [.. Enumerable.Range(0, count).Where(row => entries.Count == count || !model.RowBounds[row].IsFree)];
        if (rows.Length != entries.Count)
        {
            throw new InputException(
                $"the answer has {Words.Count(entries.Count, "dual value")} that do not match the model's "
                    + $"{Words.Count(count, "row")}, by name or by number. Check that it is for this very file."
            );
        }
        var values = new Rational[count];
        foreach (var (row, entry) in rows.Zip(entries))
            values[row] = entry.Value;
        return Column.Of(values);
    }
}
