10 REM Three windows: a table with PRINT USING, a clock on a timer, and a glyph of our own
20 MODE 1:WINDOW #1,1,40,1,1:WINDOW #2,1,24,3,23:WINDOW #3,27,40,3,23:WINDOW 1,40,24,25
30 PAPER #1,3:PAPER #2,2:PEN #2,0:CLS #1:CLS #2
40 SYMBOL 240,24,60,126,219,126,36,66,129
50 EVERY 50 GOSUB 120
60 sum=1000
70 FOR year=1 TO 30
80 sum=sum*1.06:PRINT #2,USING "Year ## $$###,###.##";year;sum
90 PEN #3,1+year MOD 3:PRINT #3,STRING$(sum/450,240)
100 NEXT
110 END
120 seconds=seconds+1:LOCATE #1,2,1:PRINT #1,"Seconds:";seconds;:RETURN
