10 REM Adds a tenth a hundred times; three number formats give three sums
20 S=0
30 FOR I=1 TO 100:S=S+.1:NEXT I
40 PRINT S
50 PRINT S-10
