10 REM A rosette in mode 0, set turning by changing its inks
20 MODE 0:DEG:BORDER 0:INK 0,0:ORIGIN 320,200
30 FOR a=0 TO 359 STEP 2
40 r=120+70*COS(5*a)
50 MOVE 0,0:DRAW r*COS(a),r*SIN(a),1+(a\6) MOD 12
60 NEXT
70 FOR turn=0 TO 59
80 FOR p=1 TO 12:INK p,2+2*((p+turn) MOD 12):NEXT:FRAME
90 NEXT
100 INK 1,24
