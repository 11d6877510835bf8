# Objective value = 10.25
near 2.5
far 1.5
