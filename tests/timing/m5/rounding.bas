10 dim a(3)
20 for k=1 to 900
30 z%=z:t%=k*30:a(z)=k
40 next k
50 print t%
