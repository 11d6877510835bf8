namespace ImpreciseFlow.Exact.Requests.Views;

internal enum ResultFormat
{
    Text,
    Json,
    Dimacs,
    Csv,
    Matrix,
    Npy,
}
