c What GLPK 5.0 answers for closed-road.min, through solvers/glpk_solver.py.
s optimal
f 1 3 0
f 1 4 0
f 1 5 15
f 2 3 5
f 2 4 15
f 2 5 10
