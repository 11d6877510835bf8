echo "== A clone in a folder with a space in its name runs the manual's commands"
need glpk-utils coinor-cbc python3-{networkx,pytest,scipy,pot,pulp} parallel g++ libgtest-dev liblemon-dev libboost-graph-dev
. "$root/scripts/z3.sh" && provide_z3 program
"$clone/iflow" --version
IFLOW_PROGRAM="$clone/iflow" "$root/test" --filter ManualTests
