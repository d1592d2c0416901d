10 rem The regular deposit that reaches a given sum
20 input "Sum wanted";goal
30 input "Interest, % a year";rate
40 input "Deposits a year";k
50 input "Years";years
60 if k<1 or years<=0 then print "There has to be a deposit.":end
70 rate=rate/100/k:n=k*years
80 if rate=0 then each=goal/n else each=goal*rate/((1+rate)^n-1)
90 print "Each deposit:";num$(each,10,3)
100 print "Paid in:     ";num$(each*n,10,3)
