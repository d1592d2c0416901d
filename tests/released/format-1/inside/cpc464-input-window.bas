10 WINDOW #1,5,30,5,10
20 WHILE n<2:n=n+1:INPUT #1,;"size",a(n):WEND
30 PRINT a(1);a(2)
