using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Lab.Cases;

/// <summary>What a hunt or a shrink puts to the test: an arithmetic or a solver. Each converts to it implicitly.</summary>
public abstract class Suspect
{
    private protected Suspect() { }

    /// <summary>An arithmetic as a suspect.</summary>
    public static implicit operator Suspect(Arithmetic arithmetic) => new OfArithmetic(arithmetic);

    /// <summary>A solver as a suspect.</summary>
    public static implicit operator Suspect(SolverUnderTest solver) => new OfSolver(solver);

    /// <summary>To be called once before any test.</summary>
    internal virtual void Prepare(CancellationToken cancellation) { }

    /// <summary>The failure on a user's own problem, if there is one.</summary>
    internal abstract Case? Test(Problem problem, CancellationToken cancellation);

    /// <summary>The failure on a problem of our making. It may ask no more of the suspect than the case that it was made from.</summary>
    internal virtual Case? Test(Draft draft, Case? madeFrom, CancellationToken cancellation) => Test(draft.ToProblem(), cancellation);

    /// <summary>The case again, if it holds up under a second and patient look.</summary>
    internal virtual Case? Confirm(Case found, CancellationToken cancellation) => found;

    internal sealed class OfArithmetic(Arithmetic arithmetic) : Suspect
    {
        public Arithmetic Arithmetic => arithmetic;

        internal override Case? Test(Problem problem, CancellationToken cancellation)
        {
            var comparison = Comparison.Of(problem, arithmetic, cancellation);
            return comparison is { Lex.Verdict: RoundingVerdict.Agree, Real.Verdict: RoundingVerdict.Agree } ? null : new(comparison);
        }
    }

    internal sealed class OfSolver(SolverUnderTest solver) : Suspect
    {
        /// <summary>Up to this size a run takes as long as a trivial one, so a hang shows long before the time-out.</summary>
        private const int TinyArcs = 60;

        private TimeSpan patience;

        public SolverUnderTest Solver => solver;

        internal override void Prepare(CancellationToken cancellation) =>
            patience = TimeSpan.FromTicks(
                Math.Min(solver.Timeout.Ticks, (5 * solver.RequireWorking(cancellation) + TimeSpan.FromSeconds(0.3)).Ticks)
            );

        internal override Case? Test(Problem problem, CancellationToken cancellation) =>
            AsCase(solver.Run(solver.Hand(problem, cancellation), solver.Timeout, cancellation));

        internal override Case? Test(Draft draft, Case? madeFrom, CancellationToken cancellation)
        {
            var problem = draft.ToProblem();
            var allowed = solver.Supports | (madeFrom is null ? Features.None : FeaturesOf(Draft.Of(madeFrom.Problem), madeFrom.Truth));
            if (Arithmetic.Binary64.Costs(problem, cancellation) is null)
                return null;
            var handout = Handout.Of(problem, solver.WholeCosts, cancellation);
            if ((FeaturesOf(draft, Solving.Solver.Solve(handout.Seen, cancellation)) & ~allowed) != Features.None)
                return null;
            var trial = solver.Run(handout, draft.Arcs.Length <= TinyArcs ? patience : solver.Timeout, cancellation);
            // A busy machine must not turn a slow run into a time-out, or hide what the run would have shown.
            if (trial.Failure == SolverFailure.Timeout && madeFrom is null && patience < solver.Timeout)
                trial = solver.Run(handout, TimeSpan.FromTicks(Math.Min(solver.Timeout.Ticks, 3 * patience.Ticks)), cancellation);
            return AsCase(trial) is { } found && (trial.FailsAsWritten(cancellation) || madeFrom?.Trial!.FailsAsWritten(cancellation) == false)
                ? found
                : null;
        }

        internal override Case? Confirm(Case found, CancellationToken cancellation) =>
            AsCase(solver.Run(found.Trial!.Handout, solver.Timeout, cancellation)) is { } again && again.Kind == found.Kind ? again : null;

        private Features FeaturesOf(Draft draft, Solution truth) =>
            FeatureSurvey.Of(draft, solver.WholeCosts) | (truth.Status == Status.Infeasible ? Features.Infeasible : Features.None);

        private Case? AsCase(SolverTrial trial) => trial.Failure == SolverFailure.None ? null : new(trial, solver.Name);
    }
}
