10 REM A loop whose end is below its start: some dialects run it once
20 N=0
30 FOR I=5 TO 1
40 N=N+1
50 NEXT I
60 PRINT "PASSES";N
