using System.CommandLine;
using ImpreciseFlow.Exact.Benchmarks;

var networks = new Argument<string[]>("networks")
{
    Description =
        "DIMACS files, or sparse-NODES, grid-SIDE or transport-SIDE. Add .fuzzy, .interval or .decimal to vary the costs, and :real for that order.",
    DefaultValueFactory = _ =>
        [
            "sparse-256",
            "sparse-25000",
            "sparse-250000",
            "grid-250",
            "transport-1500",
            "sparse-65536",
            "sparse-65536.fuzzy",
            "sparse-65536.fuzzy:real",
            "sparse-65536.decimal",
        ],
};
var program = new Option<string>("--iflow") { Description = "The program to time.", DefaultValueFactory = _ => "artifacts/iflow/iflow" };
var lemon = new Option<string>("--lemon") { Description = "lemon_driver.cc, built, to time beside it." };
var runs = new Option<int>("--runs") { Description = "Each figure is the median of this many.", DefaultValueFactory = _ => 5 };
var root = new RootCommand("Times iflow beside OR-Tools and LEMON, and prints a Markdown table.") { networks, program, lemon, runs };
root.SetAction(given =>
    new Benchmark(given.GetRequiredValue(program), given.GetValue(lemon), given.GetValue(runs)).Run(given.GetRequiredValue(networks))
);
return root.Parse(args).Invoke();
