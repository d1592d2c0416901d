10 DEF FNi(x)=x+1
20 FOR i=1 TO 2:LINE INPUT "text:";a$(FNi(i)):NEXT
30 PRINT a$(2);"/";a$(3)
