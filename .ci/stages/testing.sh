echo "== The manual's tests pass on OR-Tools, and shrink the planted fault"
use_packages
new_test_project testing
cp "$clone/examples/testing/SmallSolver.cs" testing
sed -i 's|xunit;|xunit;FsCheck.Xunit;Google.OrTools;|; s|</TargetFramework>|&<ImplicitUsings>enable</ImplicitUsings>|' testing/Tests.csproj
dotnet add testing package ImpreciseFlow.Exact.Testing >/dev/null
{
    printf 'using %s;\n' Examples FsCheck FsCheck.Fluent FsCheck.Xunit Google.OrTools.Graph ImpreciseFlow.Exact.{Lab.Solvers,Testing} Xunit
    echo '[Properties(Replay = "20261,7")] public class Manual {'
    awk '/^```/ { out = 0 } out; /^```csharp/ { out = 1 }' "$clone/docs/testing.md"
    echo '}'
} >testing/Manual.cs
dotnet test testing >testing.log || true
grep -E 'Failed: +1, Passed: +[0-9]+' testing.log || { cat testing.log; exit 1; }
grep -A2 'Shrunk:' testing.log | grep -E 'tails: new int\[\] \{ [0-9]+(, [0-9]+){1,6} \}'
