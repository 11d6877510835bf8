c Last year's plan for harvest.json: everything that fits goes through the depot.
f 1 3 40
f 2 3 20
f 2 4 10
f 3 4 35
f 3 5 25
f 3 5 0
