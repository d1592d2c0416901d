10 REM The primes below 200, by the sieve of Eratosthenes
20 N=200:DIM F(N)
30 FOR I=2 TO N-1
40 IF F(I) THEN 70
50 PRINT I;:C=C+1
60 IF I*I<N THEN FOR J=I*I TO N STEP I:F(J)=1:NEXT J
70 NEXT I
80 PRINT:PRINT C;"primes"
