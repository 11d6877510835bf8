using System.Numerics;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>
/// Finds the most that can be sent along one step and back by other arcs. Among arcs whose reduced cost is zero, that
/// is how far the step's arc can move over all optima. One instance serves one thread.
/// </summary>
internal abstract class Circulation
{
    /// <summary>What makes them in the narrowest type of number that will do.</summary>
    public static Func<Circulation> Factory(Residual residual)
    {
        // A question sends at most all limited rooms together. Each step is asked once, and a node sums its steps.
        var rooms = Column.Of(residual.Rooms.Select(room => room ?? 0));
        var scale = Scale.ForSums(long.CreateSaturating(BigInteger.Pow(rooms.Count + 1, 3)), rooms);
        Func<Circulation> In<T>()
            where T : struct, IExact<T>
        {
            var multiples = rooms.In<T>(scale.Unit);
            return () => new AugmentingPaths<T>(new(residual, multiples), scale.Unit);
        }

        return scale.Width switch
        {
            Width.Exact64 => In<Exact64>(),
            Width.Exact128 => In<Exact128>(),
            Width.Exact256 => In<Exact256>(),
            _ => In<Rational>(),
        };
    }

    /// <summary>Null if there is no limit.</summary>
    public abstract Rational? MostAlong(int step, CancellationToken cancellation);
}
