echo "== Each part of a release installs, and gives a solution and a verdict"
. "$root/scripts/z3.sh" && provide_z3 program
use_packages
cp "$clone"/examples/{harvest.json,closed-road.*} .
# In an empty environment no .NET is to be found.
works_alone() {
    env -i "$1" solve closed-road.min | grep 'total cost is 515'
    (env -i "$1" verify closed-road.min closed-road.sol || echo "exit $?") | grep -c '^Suboptimal\|^exit 1$' | grep -x 2
}
tar -xzf "$packages"/iflow-*.tar.gz && works_alone iflow-*/iflow
python3 -m venv wheel && env -i wheel/bin/pip install --quiet --no-index "$packages"/impreciseflow-*.whl
works_alone wheel/bin/iflow
env -i wheel/bin/python -c 'import iflow; assert iflow.verify_assignment([[1, 2], [2, 1]], [0, 1], [1, 0]).gap == 2'
dotnet tool install ImpreciseFlow.Exact.Cli --tool-path tool >/dev/null
works_alone tool/iflow
unzip_tool='import sys, zipfile; zipfile.ZipFile(sys.argv[1]).extractall("portable")'
python3 -c "$unzip_tool" "$packages"/ImpreciseFlow.Exact.Cli.any.*.nupkg
dotnet portable/tools/*/any/iflow.dll solve closed-road.min | grep 'total cost is 515'
tool/iflow solve harvest.json -o plan.json --report plan.html >/dev/null
tool/iflow verify harvest.json plan.json --z3 | grep agrees
tool/iflow prove | grep 'expected answer'
tool/iflow verify harvest.json plan.json --certificate proof >/dev/null
dotnet run "$clone/proofs/plain/check.cs" -- proof/problem.json proof/answer.json
