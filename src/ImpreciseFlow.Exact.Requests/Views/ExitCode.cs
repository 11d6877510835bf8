namespace ImpreciseFlow.Exact.Requests.Views;

internal enum ExitCode
{
    /// <summary>Optimal, verified, agreed, or nothing found.</summary>
    Yes = 0,

    /// <summary>No optimum, not verified, or a failure found.</summary>
    No = 1,

    BadInput = 2,

    Undecided = 3,
}
