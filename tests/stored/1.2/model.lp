Minimize
 cost: 2 near + 3.5 far
Subject To
 shop: near + far >= 4
 mill: near <= 2.5
End
