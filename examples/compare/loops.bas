10 REM Is the body run at all?
20 N=0
30 FOR I=5 TO 1
40 N=N+1
50 NEXT I
60 PRINT "PASSES";N
