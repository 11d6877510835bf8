c order real
c weights 2 1/2*pi pi^3
s 649/30+7/4*pi+10*pi^3
f 1 2 2
f 1 3 1.5
f 3 2 1.5
f 3 3 -1
