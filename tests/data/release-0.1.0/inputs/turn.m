MatrixGroup< 2, GF(3) | [1,1, 1,2] >
