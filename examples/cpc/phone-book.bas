10 REM Writes a file on the disc, reads it back and sorts it
20 OPENOUT "phones.dat"
30 FOR i=1 TO 5:READ name$,number:WRITE #9,name$,number:NEXT
40 CLOSEOUT:OPENIN "phones.dat"
50 WHILE NOT EOF
60 INPUT #9,name$,number:count=count+1:at=count
70 WHILE at>1 AND n$(at-1)>name$:n$(at)=n$(at-1):n(at)=n(at-1):at=at-1:WEND
80 n$(at)=name$:n(at)=number
90 WEND:CLOSEIN
100 FOR i=1 TO count:PRINT n$(i),n(i):NEXT
110 DATA Taxi,5521,Bakery,4410,Library,7302,Cinema,6618,Garage,2290
