10 DEF FNr$(a$,n)=RIGHT$(a$+STR$(SQR(n)),6)
20 DEF FNb$(b$)="<"+FNr$(b$,2)+FNr$(b$+"x",4)+">"
30 FOR i=1 TO 5:PRINT USING "& ##";CHR$(64+i)+FNb$("ab");i:NEXT
