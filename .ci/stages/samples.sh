echo "== A new project runs each C# sample of the manual, and prints what its last comment says"
use_packages
dotnet new console --output sample >/dev/null
for package in Lab IO; do
    dotnet add sample package "ImpreciseFlow.Exact.$package" >/dev/null
    grep -q 'id="ImpreciseFlow.Exact[A-Za-z.]*" version="\[[0-9.]*\]"' "$NUGET_PACKAGES"/impreciseflow.exact."${package,,}"/*/*.nuspec
done
cp "$clone"/examples/flour-*.csv .
awk '/^```/ { out = "" } out { print > out } /^```csharp/ { out = "sample" ++count ".txt" }' "$clone/docs/library.md"
for code in sample?.txt; do
    cp "$code" sample/Program.cs
    diff <(sed -n '$s|.*// ||p' "$code") <(dotnet run --project sample)
done
