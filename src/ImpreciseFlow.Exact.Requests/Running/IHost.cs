using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>What a front end gives one request: its files, an ear for notes, and a way to be stopped.</summary>
internal interface IHost
{
    IStorage Storage { get; }

    Spelling Spelling { get; }

    /// <summary>Whether a request may start other programs, keep time, and look into folders.</summary>
    bool HasMachine { get; }

    bool ShowsColour { get; }

    CancellationToken Cancellation { get; }

    string WhyStopped { get; }

    /// <summary>Refuses something that needs a machine, if there is none.</summary>
    void RequireMachine(string what);

    void Begin(TimeSpan? timeout);

    /// <summary>What the request is doing, for a sign of progress.</summary>
    void Doing(string activity);

    /// <summary>One line that is no part of the result: a note or an error.</summary>
    void Say(string line);

    /// <summary>Writes to the output while the request still runs.</summary>
    void Interject(Action write);

    /// <summary>From now on the result is delivered, whatever the time. It may be called again.</summary>
    void Finish();
}
