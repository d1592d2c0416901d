10 rem What regular deposits grow to, year by year
20 input "Each deposit";each
30 input "Interest, % a year";rate
40 input "Deposits a year";k%
50 input "Years";years%
60 if k%<1% or years%<1% then print "There has to be a deposit.":end
70 print "Year    Paid in        Worth"
80 for y%=1% to years%
90   for i%=1% to k%:worth=worth*(1+rate/100/k%)+each:next i%
100   print num$(y%,3);num$(each*k%*y%,9,3);num$(worth,10,3)
110 next y%
