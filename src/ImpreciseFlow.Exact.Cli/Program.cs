using ImpreciseFlow.Exact.Cli;
using ImpreciseFlow.Exact.Cli.Shell;

return App.Run(args, Terminal.OfProcess());
