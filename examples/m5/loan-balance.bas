10 rem What is still owed on a loan after some monthly payments
20 input "Loan";balance
30 input "Interest, % a year";rate
40 input "Monthly payment";payment
50 input "Payments made";months%
60 if m%>=months% or balance<=0 then goto $report
70 rem The lender rounds each month's interest to the cent
80 charge=int(balance*rate/12+0.500001)/100
90 balance=balance+charge-payment:charges=charges+charge:m%=m%+1%
100 goto 60
110 $report
120 if balance<=0 then print "Paid off by payment";m% else print "Still owed:";num$(balance,10,3)
130 print "Interest:  ";num$(charges,10,3)
