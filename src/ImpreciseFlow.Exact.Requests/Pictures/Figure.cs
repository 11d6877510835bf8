namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>A picture with its heading and caption. The body is markup, and the rest plain text.</summary>
internal sealed record Figure(string Title, string Body, string Caption, bool IsOneOfTwo = false);
