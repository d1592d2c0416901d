10 rem Catch ten falling stars: Z and X, or the joypad, move the basket
20 cls:bcol 1:mag 1
30 stchr "1818ff7e3c7e6642" to 128
40 stchr "00008181c3c37e3c" to 129
50 scod 0,129:scol 0,7:scod 1,128:scol 1,11
60 x%=120%
70 for star%=1% to 10%
80   sx%=40+rnd(160)
90   for y%=0% to 160% step 4%
100     gosub $steer
110     loc 0% to x%,168%:loc 1% to sx%,y%:sleep 1%,1%
120   next y%
130   if abs(sx%-x%)<14% then caught%=caught%+1%:sg 0,107,13 else sg 3,6,12
140   print cursor(0,0);"Caught";caught%;"of";star%
150   sleep 6,1:sg 0,,0:sg 3,,0
160 next star%
170 loc 0 to 0,255:loc 1 to 0,255
180 print "Score:";caught%*10%:end
200 $steer:keys%=inp(&34):pad%=inp(&37)
210 if (keys% and 1%) or (pad% and 4%) then if x%>4% then x%=x%-5%
220 if (keys% and 2%) or (pad% and 1%) then if x%<236% then x%=x%+5%
230 return
