echo "== Each adapter answers a hunt, and the stored cases still break their solvers"
need python3-{networkx,scipy,pot} g++ liblemon-dev libboost-graph-dev
adapters="$clone/examples/solvers"
g++ -std=c++17 -O1 "$adapters/lemon_solver.cc" -o lemon_solver & g++ -std=c++17 -O1 "$adapters/boost_solver.cc" -o boost_solver; wait $!
passes() { "$clone/iflow" hunt --resident --integers --max-cost 1000 --max-amount 1000 --max-nodes 12 --seconds 1 --out none --solver "$@"; }
passes './lemon_solver NetworkSimplex'
passes './boost_solver cycle_canceling' --shape st
passes "python3 '$adapters/networkx_solver.py'"
passes "python3 '$adapters/highs_solver.py'"
passes "python3 '$adapters/assignment_solver.py'" --shape assignment
passes "python3 '$adapters/pot_solver.py'" --shape transport
mkdir crashes && cp -r "$clone"/counterexamples/lemon-crash-* crashes
("$clone/iflow" replay crashes --solver './lemon_solver CostScaling {}' || true) | grep -c FAILS >/dev/null
