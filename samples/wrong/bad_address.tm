* options: --run
0: ST 0,-1(6)  error E0504
