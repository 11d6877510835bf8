namespace ImpreciseFlow.Exact.Requests.Views;

internal enum TablesLayout
{
    Text,
    Markdown,
    Csv,
    Json,
}
