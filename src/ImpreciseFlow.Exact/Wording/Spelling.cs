namespace ImpreciseFlow.Exact.Wording;

/// <summary>How a front end's users give a setting.</summary>
internal enum Spelling
{
    /// <summary><c>--count-from 1</c>.</summary>
    CommandLine,

    /// <summary><c>count_from=1</c>.</summary>
    Python,
}
