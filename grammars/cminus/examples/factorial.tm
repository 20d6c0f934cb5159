* Reads n and prints n!. Register 0 counts down and register 1 gathers the product.
0: IN   0,0,0
1: LDC  1,1(0)
2: JLE  0,3(7)    done when the count is used up
3: MUL  1,1,0
4: LDA  0,-1(0)
5: LDA  7,-4(7)   back to the test
6: OUT  1,0,0
7: HALT 0,0,0
