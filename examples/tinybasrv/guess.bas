0 REM Guess a number up to 100
1 PRINT "I think of 1 to 100.\n"
2 LET N=0
3 INPUT G; LET N=N+1
4 REM The first answer's moment
5 REM chooses the number.
6 IF N>1 THEN GOTO 9
7 TIME S; IF S<0 THEN LET S=-S
8 LET S=S-S/100*100+1
9 IF G=S THEN GOTO 13
10 IF G<S THEN PRINT "Higher\n"
11 IF G>S THEN PRINT "Lower\n"
12 GOTO 3
13 PRINT "Yes, in ",N,"!\n"
14 BEEP 660,100; BEEP 880,200
15 END
