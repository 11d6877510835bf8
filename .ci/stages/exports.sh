echo "== Exported tests fail with a solver on doubles, and pass with the same solver on the exact costs"
need python3-{networkx,pytest} g++ libgtest-dev
"$clone/iflow" export "$clone/examples/near-tie.min" --to pytest -o exported.txt
networkx='import networkx; g = networkx.DiGraph(); g.add_nodes_from((v, {"demand": -b}) for v, b in enumerate(supplies)); '
networkx+='g.add_edges_from((a.tail, a.head, {"capacity": a.capacity, "weight": a.COST}) for a in arcs); '
networkx+='f = networkx.min_cost_flow(g); return "optimal", [f[a.tail][a.head] for a in arcs]'
sed "s|raise NotImplementedError.*|${networkx/COST/cost}|" exported.txt >test_inexact.py
sed "s|raise NotImplementedError.*|${networkx/COST/exact_cost}|" exported.txt >test_exact.py
(python3 -m pytest -q test_inexact.py || true) | grep -c 'AssertionError: The flow is feasible, but another is cheaper' >/dev/null
python3 -m pytest -q test_exact.py >/dev/null

new_test_project exported
routes='("optimal", arcs[0].COST + arcs[1].COST < arcs[2].COST ? new decimal[] { 1, 1, 0 } : new decimal[] { 0, 0, 1 });'
for cost in Cost ExactCost; do
    "$clone/iflow" export "$clone/examples/near-tie.min" --to xunit | sed "s|throw new NotImpl.*|${routes//COST/$cost}|; s|class MinimumCostFlow|class With$cost|" >"exported/$cost.cs"
done
for case in "$clone"/counterexamples/*/; do "$clone/iflow" export "$case" --to xunit -o "exported/$(basename "$case").cs"; done
dotnet test exported --filter WithExactCost | grep -c 'Passed:  *1,' >/dev/null
(dotnet test exported --no-build --filter WithCost || true) | grep -c 'another is cheaper' >/dev/null
"$clone/iflow" export "$clone/counterexamples" --to xunit -o exported/Suite.cs && dotnet build exported --verbosity quiet >/dev/null

echo "== A GoogleTest suite fails with a wrong flow, and passes with the right one"
for flows in "0, 0, 1" "1, 1, 0"; do
    "$clone/iflow" export "$clone/examples/near-tie.min" --to gtest | sed "s|throw std::logic_error.*|return {\"optimal\", {$flows}};|" >flow_test.cc
    g++ -std=c++17 flow_test.cc -lgtest -lgtest_main -pthread -o flow_test
    ./flow_test >>gtest.log 2>&1 || true
done
grep -q 'another is cheaper' gtest.log && grep -q 'PASSED.* 1 test' gtest.log
"$clone/iflow" export "$clone/counterexamples" --to gtest | g++ -std=c++17 -fsyntax-only -x c++ -
