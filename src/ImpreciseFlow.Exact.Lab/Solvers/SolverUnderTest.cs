using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Solvers.Running;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>Someone's solver, as a command or a delegate, with what it claims to support.</summary>
public sealed record SolverUnderTest
{
    private readonly Runner runner;

    internal SolverUnderTest(string name, Runner runner)
    {
        Name = name;
        this.runner = runner;
    }

    /// <summary>What cases call it. This is only ever shown, never run.</summary>
    public string Name { get; init; }

    /// <summary>The time allowed for each run.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Whether it takes integer costs only.</summary>
    public bool WholeCosts
    {
        get => !Takes(Traits.DecimalCosts);
        init => Limits = Limits.With(Traits.DecimalCosts, !value);
    }

    /// <summary>What a hunt may send it.</summary>
    public Features Supports
    {
        get => Limits.Traits.AsFeatures();
        init => Limits = Limits.Without(Trait.Public).With(value.AsTraits());
    }

    /// <summary>Whether a hunt may send two arcs that join the same nodes in opposite directions.</summary>
    public bool TakesAntiparallelArcs
    {
        get => Takes(Traits.AntiparallelArcs);
        init => Limits = Limits.With(Traits.AntiparallelArcs, value);
    }

    /// <summary>Whether a hunt may send a cycle of arcs whose costs sum to less than zero.</summary>
    public bool TakesNegativeCycles
    {
        get => Takes(Traits.NegativeCycles);
        init => Limits = Limits.With(Traits.NegativeCycles, value);
    }

    /// <summary>The form of all that a hunt sends.</summary>
    public ProblemShape Shape { get; init; }

    /// <summary>The most nodes that a hunt sends.</summary>
    public int? MaxNodes
    {
        get => Limits.MaxNodes;
        init => Limits = Limits with { MaxNodes = value };
    }

    /// <summary>The largest magnitude of a cost that a hunt sends.</summary>
    public Rational? MaxCost
    {
        get => Limits.MaxCost;
        init => Limits = Limits with { MaxCost = value };
    }

    /// <summary>The largest magnitude of a supply or bound that a hunt sends.</summary>
    public Rational? MaxAmount
    {
        get => Limits.MaxAmount;
        init => Limits = Limits with { MaxAmount = value };
    }

    /// <summary>Whether a wrong printed total is a failure. If not, it is only noted.</summary>
    public bool ChecksTotal { get; init; }

    /// <summary>If set, a flow that is <see cref="Verdict.Close"/> with this tolerance is no failure.</summary>
    public Rational? Tolerance { get; init; }

    /// <summary>Whether it must print dual values that prove the optimum.</summary>
    internal bool ChecksDuals { get; init; }

    internal bool IsResident => runner is ResidentRunner;

    /// <summary>Problems that a resident solver is to have first, as the one did that a case was made from.</summary>
    internal IReadOnlyList<byte[]> Prelude { get; init; } = [];

    /// <summary>What a hunt may send it. The public properties show parts of this.</summary>
    internal SolverLimits Limits { get; init; } = SolverLimits.Usual;

    /// <summary>The form of its files. If null, that of the case that it repeats, or else DIMACS.</summary>
    internal SentForm? Send { get; init; }

    /// <summary>Whether it is sent gains.</summary>
    internal bool Maximizes { get; init; }

    /// <summary>What its answers mean, as far as that is given or settled.</summary>
    internal AnswerHints Hints { get; init; } = new();

    /// <summary>What another solver's answers meant, in the case that it repeats.</summary>
    internal AnswerHints? LikelyHints { get; init; }

    internal Protocol Protocol => new(Send ?? SentForm.Dimacs, Shape, Maximizes, Hints);

    internal Referee Referee => new(ChecksTotal, Tolerance) { ChecksDuals = ChecksDuals };

    /// <summary>
    /// A shell command in which <c>{}</c> stands for the path of a DIMACS problem, and which prints the answer.
    /// </summary>
    /// <exception cref="InputException">The command has no <c>{}</c>.</exception>
    public static SolverUnderTest FromCommand(string command)
    {
        if (!command.Contains("{}", StringComparison.Ordinal))
        {
            throw new InputException(
                $"{InputException.Quote(command)} has no {{}}. "
                    + "Put {} where the problem's path goes, as in 'mysolver {}', or give --resident."
            );
        }
        return new(command, new CommandRunner(command));
    }

    /// <summary>
    /// A shell command that reads a problem's path from each line of its input, and prints the answer and then a line
    /// <c>end</c>.
    /// </summary>
    /// <exception cref="InputException">The command has a <c>{}</c>.</exception>
    public static SolverUnderTest FromResidentCommand(string command)
    {
        if (command.Contains("{}", StringComparison.Ordinal))
        {
            throw new InputException(
                "a resident solver reads each problem's path from standard input. Leave out the {}, or --resident."
            );
        }
        return new(command, new ResidentRunner(command));
    }

    /// <summary>
    /// A function that may be called from several threads at once. Each cost that it is given converts to a double
    /// exactly. An exception is a crash. A call that outlasts the time-out cannot be killed, and is left to run.
    /// </summary>
    public static SolverUnderTest FromDelegate(Func<Network, Claim> solve) =>
        new("a delegate", new DelegateRunner(solve));

    /// <summary>Runs the solver on a problem's binary64 costs, and judges its answer.</summary>
    /// <exception cref="InputException">
    /// It cannot solve even a trivial problem, or a cost is too large for a double.
    /// </exception>
    public SolverTrial Try(Problem problem, CancellationToken cancellation = default)
    {
        try
        {
            return Handshake.With(this, cancellation).Solver.RunOwn(problem, cancellation);
        }
        finally
        {
            Release();
        }
    }

    internal bool Takes(Traits traits) => Limits.Traits.HasFlag(traits);

    /// <summary>Ends the processes that a hunt or a shrink kept.</summary>
    internal void Release() => runner.Release();

    /// <summary>
    /// On a user's own problem, a failure is not the solver's if the file had to hold what its reader need not take.
    /// </summary>
    internal SolverTrial RunOwn(Problem problem, CancellationToken cancellation)
    {
        var trial = Run(Hand(problem, cancellation), Timeout, Prelude, cancellation);
        if (trial.Failure == SolverFailure.Timeout)
        {
            string unsure = $"it ran out of time, but is slow on an easy problem too. Raise {Setting.SolverTimeout}";
            trial = RunPatiently(trial.Input, Timeout, Prelude, cancellation)
                ?? new(trial.Input, trial.Truth, SolverFailure.Undecided, unsure);
        }
        if (trial.IsFailure && trial.Input.Unreadable(Supports) is { } what)
            return new(trial.Input, trial.Truth, SolverFailure.Undecided, $"{trial.Reason}; but it was sent {what}");
        return trial;
    }

    /// <summary>
    /// The solver as it must be to get just what another was sent, unless it is said to read another form.
    /// </summary>
    internal SolverUnderTest Repeating(SolverTrial? earlier)
    {
        if (earlier is null)
            return this;
        var input = earlier.Input;
        var protocol = input.Protocol;
        var traits = new TraitSurvey(EditableProblem.Of(input.Seen), input.IntegerCosts).Find(Trait.Public);
        bool hadFlow = earlier.Judgement?.Claim.IsTotalOnly != true;
        var repeating = this with
        {
            ChecksTotal = ChecksTotal || (earlier.Failure == SolverFailure.WrongTotal && hadFlow),
            ChecksDuals = ChecksDuals || earlier.Failure == SolverFailure.WrongDuals,
            Tolerance = Tolerance ?? earlier.Tolerance,
            Limits = Limits.With(traits | (input.RoundsAmounts ? Traits.DecimalAmounts : Traits.None)),
            WholeCosts = WholeCosts || input.IntegerCosts,
        };
        if (Send is not null && Send != protocol.Form)
            return repeating;
        return repeating with
        {
            Send = protocol.Form,
            Shape = protocol.IsGeneral ? Shape : protocol.Shape,
            Maximizes = Maximizes || protocol.Maximizes,
            LikelyHints = protocol.Hints,
            Prelude = earlier.Prelude,
        };
    }

    /// <summary>A user's own problem, as the solver gets it.</summary>
    /// <exception cref="InputException">The solver's form cannot hold it.</exception>
    internal SolverInput Hand(Problem problem, CancellationToken cancellation)
    {
        if (Protocol.Unpose(problem) is not { } own)
        {
            throw new InputException(
                $"{Setting.Send.Is(Protocol.Form.Name())} holds only problems of the shape {Shape.Name()}, "
                    + "and this is none. "
                    + $"Give another {Setting.Shape}, or leave out {Setting.Send}."
            );
        }
        bool roundsAmounts = Takes(Traits.DecimalAmounts);
        bool takesFractions = roundsAmounts || (Takes(Traits.Fractions) && Protocol.Form == SentForm.Dimacs);
        if (!takesFractions)
            own = SolverInput.WithDecimalAmounts(own);
        var input = SolverInput.Of(own, WholeCosts, Protocol, cancellation);
        input.RoundsAmounts = roundsAmounts;
        return Takes(Traits.Unlimited) ? input : input.WithFiniteCapacities(cancellation);
    }

    /// <summary>
    /// Lines are taken in the problem's order if they look it. A solver that prints in another order, as LEMON's
    /// iterators do, must not be blamed where that happens to look the same. So such a failure is put to the proof.
    /// </summary>
    /// <param name="input">The problem.</param>
    /// <param name="timeout">The time allowed.</param>
    /// <param name="prelude">If not null, a resident solver is started afresh, and gets these problems first.</param>
    /// <param name="cancellation">Kills the solver.</param>
    internal SolverTrial Run(
        SolverInput input,
        TimeSpan timeout,
        IReadOnlyList<byte[]>? prelude,
        CancellationToken cancellation
    ) => ExcusingOrder(RunOnce(input, timeout, prelude, cancellation), prelude, cancellation);

    /// <summary>
    /// A run in a fresh process that decides a time-out. Null if that may be due to the solver's start.
    /// </summary>
    internal SolverTrial? RunPatiently(
        SolverInput input,
        TimeSpan timeout,
        IReadOnlyList<byte[]> prelude,
        CancellationToken cancellation
    )
    {
        var request = RequestFor(input, timeout, prelude, cancellation);
        var output = runner.RunPatiently(request, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return output is null
            ? null
            : ExcusingOrder(Judge(input, request, output, cancellation), prelude, cancellation);
    }

    internal SolverTrial RunOnce(
        SolverInput input,
        TimeSpan timeout,
        IReadOnlyList<byte[]>? prelude,
        CancellationToken cancellation
    )
    {
        var request = RequestFor(input, timeout, prelude, cancellation);
        var output = runner.Run(request, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return Judge(input, request, output, cancellation);
    }

    private Request RequestFor(
        SolverInput input,
        TimeSpan timeout,
        IReadOnlyList<byte[]>? prelude,
        CancellationToken cancellation
    ) =>
        new(input.Seen, input.ToFile, timeout)
        {
            AfterOnly = prelude,
            Easy = () => Probes.Easiest(this, cancellation).ToFile(),
            FileName = "problem" + input.Protocol.Extension,
        };

    private SolverTrial Judge(SolverInput input, Request request, SolverOutput output, CancellationToken cancellation)
    {
        var trial = Referee.Judge(input, output, request.Timeout, cancellation);
        return request.AfterOnly is [_, ..] prelude && IsResident ? trial.After(prelude) : trial;
    }

    private SolverTrial ExcusingOrder(SolverTrial trial, IReadOnlyList<byte[]>? prelude, CancellationToken cancellation)
    {
        if (IfUnordered(trial, cancellation) is not { } excused)
            return trial;
        return PrintsInAnotherOrder(prelude is null ? null : [], cancellation) ? excused : trial;
    }

    /// <summary>Three parallel arcs that must all be full show the order of its lines.</summary>
    private bool PrintsInAnotherOrder(IReadOnlyList<byte[]>? prelude, CancellationToken cancellation)
    {
        var allFull = ProblemFile.Parse("p min 2 3\nn 1 6\nn 2 -6\na 1 2 0 2 2\na 1 2 0 3 1\na 1 2 0 1 3");
        var probe = SolverInput.Of(allFull, WholeCosts, Protocol, cancellation);
        return IfUnordered(RunOnce(probe, Timeout, prelude, cancellation), cancellation) is not null;
    }

    /// <summary>The trial if parallel arcs' lines may come in any order, where that makes it no failure.</summary>
    private SolverTrial? IfUnordered(SolverTrial trial, CancellationToken cancellation)
    {
        if (trial.Failure is not (SolverFailure.Suboptimal or SolverFailure.Violated))
            return null;
        var unordered = (Referee with { IsUnordered = true }).Judge(trial.Input, trial.Output, default, cancellation);
        return unordered.IsFailure ? null : unordered;
    }
}
