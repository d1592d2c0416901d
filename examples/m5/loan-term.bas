10 rem How many monthly payments clear a loan
20 input "Loan";loan
30 input "Interest, % a year";rate
40 input "Monthly payment";payment
50 rate=rate/1200
60 if payment<=loan*rate then print "That never covers the interest.":end
70 if rate=0 then months=loan/payment else months=ln(payment/(payment-loan*rate))/ln(1+rate)
80 rem A last, smaller payment counts as one
90 months=int(months+0.999999)
100 years=int(months/12)
110 print "Payments:";months
120 print "Years:";years;" Months:";months-years*12
