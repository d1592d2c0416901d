10 DEF FNa(x)=SQR(x)
20 FOR j=1 TO 3:FOR i=FNa(1) TO FNa(9) STEP FNa(4):n=n+i:NEXT i,j
30 PRINT n
