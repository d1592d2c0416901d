10 rem What to invest now to have a given sum later
20 input "Sum wanted";goal
30 input "Interest, % a year";rate
40 input "Times paid a year";k
50 input "Years";years
60 if k<1 then print "At least once a year, please.":end
70 growth=(1+rate/100/k)^(k*years)
80 print "Invest now:";num$(goal/growth,10,3)
90 print "Interest:  ";num$(goal-goal/growth,10,3)
