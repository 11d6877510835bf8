using System.CommandLine;
using System.Text.Json;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;
using static ImpreciseFlow.Exact.Cli.Shell.SharedOptions;

namespace ImpreciseFlow.Exact.Cli.Commands;

/// <summary>The user's problem as <c>solve</c> and <c>verify</c> pose it: as it stands, or with <c>--surplus</c> or <c>--max-flow</c>.</summary>
/// <param name="Original">The problem in the file. Files of flows have its arcs alone.</param>
/// <param name="Shipment">Its restatement, if one was asked for.</param>
/// <param name="Goal">The option that asked.</param>
internal sealed record PosedProblem(Problem Original, Shipment? Shipment, string? Goal)
{
    public static readonly Option<bool> Surplus = Flag("--surplus", "Meet every demand, and let supply go unused.");
    public static readonly Option<bool> MaxFlow = Flag("--max-flow", "Ship as much as can be shipped, at least cost.");

    public Problem Problem => Shipment?.Problem ?? Original;

    public int OwnArcs => Original.Network.ArcCount;

    public static PosedProblem Read(Session session)
    {
        if (session.Get(Surplus) && session.Get(MaxFlow))
            throw new InputException("--surplus and --max-flow ask different questions. Give one.");
        var problem = session.ReadProblem();
        return session.Get(Surplus) ? new(problem, Shipment.WithSurplus(problem), "surplus")
            : session.Get(MaxFlow) ? new(problem, Shipment.MaxFlow(problem, session.Cancellation), "max-flow")
            : new(problem, null, null);
    }

    public Claim Complete(Claim claim) =>
        Shipment is not null && claim is { Flows: { } flows, Status: not Checking.Status.Infeasible }
            ? claim with
            {
                Flows = Shipment.Complete(flows),
            }
            : claim;

    public void WriteGoal(Utf8JsonWriter json)
    {
        if (Goal is not null)
            json.WriteString("goal", Goal);
    }
}
