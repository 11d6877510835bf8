using ImpreciseFlow.Exact.Cli;
using ImpreciseFlow.Exact.Cli.Shell;

HugePages.Request();
return App.Run(args, Terminal.OfProcess());
