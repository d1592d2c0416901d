10 rem The prime factors of a whole number of up to 13 digits
20 input "Number";n
30 if n<2 or n>=1e13 or n<>int(n) then print "A whole number from 2 to 13 digits, please.":end
40 print num$(n);" =";
50 d=2
60 repeat
70   if d*d>n then d=n
80   gosub $divide
90   if d=2 then d=3 else d=d+2
100 until n=1
110 print:end
120 $divide:k%=0%
130 rem Division truncates, so the quotient is rounded and then tested
140 q=int(n/d+0.5)
150 if q*d=n then n=q:k%=k%+1%:goto 140
160 if k%=0% then return
170 print joint$;num$(d);:joint$=" *"
180 if k%>1% then print "^";mid$(num$(k%),2);
190 return
