10 rem Adds, subtracts, multiplies or divides whole numbers of up to 60 digits
20 len 60:dim a%(121),b%(121),c%(121)
30 input "First number";a$:t$=a$:gosub $verify
40 input "+, -, * or /";sign$
50 input "Second number";b$:t$=b$:gosub $verify
60 rem Digits are kept lowest first
70 na%=len(a$):nb%=len(b$):n%=na%+nb%
80 for i%=1% to na%:a%(na%-i%)=ascii(mid$(a$,i%,1%))-48%:next
90 for i%=1% to nb%:b%(nb%-i%)=ascii(mid$(b$,i%,1%))-48%:next
100 k%=instr("+-*/",sign$):if k%=0% or len(sign$)<>1% then print "No such operation.":end
110 on k% gosub $add,$subtract,$multiply,$divide
120 gosub $show
130 if k%<4% then end
140 for i%=0% to n%:c%(i%)=a%(i%):next
150 print "remainder ";:gosub $show:end
200 $add
210 for i%=0% to n%:c%(i%)=a%(i%)+b%(i%):next:goto $carry
300 $subtract
310 p%=0%:gosub $compare:if d%<0% then print "-";
320 for i%=0% to n%:c%(i%)=sgn(d%)*(a%(i%)-b%(i%)):next:goto $carry
400 $multiply
410 for i%=0% to na%-1%:for j%=0% to nb%-1%
420 c%(i%+j%)=c%(i%+j%)+a%(i%)*b%(j%)
430 next j%,i%
440 $carry
450 for i%=0% to n%
460 t%=(c%(i%)+10%)/10%-1%:c%(i%)=c%(i%)-t%*10%:c%(i%+1%)=c%(i%+1%)+t%
470 next:return
500 $divide
510 t%=0%:for i%=0% to nb%:t%=t%+b%(i%):next:if t%=0% then print "Not by zero.":end
520 for p%=na%-1% to 0% step -1%
530 gosub $compare:if d%<0% then 580
540 for i%=0% to nb%:t%=a%(i%+p%)-b%(i%)
550 if t%<0% then t%=t%+10%:a%(i%+p%+1%)=a%(i%+p%+1%)-1%
560 a%(i%+p%)=t%:next i%
570 c%(p%)=c%(p%)+1%:goto 530
580 next p%:return
600 $compare:rem The sign of D% is that of A less B moved up P% places
610 i%=n%-p%
620 repeat:d%=a%(i%+p%)-b%(i%):i%=i%-1%:until d%<>0% or i%<0%
630 return
700 $show:j%=0%
710 for i%=0% to n%:if c%(i%)>0% then j%=i%
720 next
730 for i%=j% to 0% step -1%:print chr$(48%+c%(i%));:next:print:return
800 $verify:rem Stops unless T$ is all digits
810 for i%=1% to len(t$):if instr("0123456789",mid$(t$,i%,1%))=0% then print "Digits only.":end
820 next:return
