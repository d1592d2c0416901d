10 REM Bricks: Z and X, or the joystick. It has a bug for the tour to find
20 MODE 1:DEFINT a-z:INK 0,0:BORDER 0:INK 1,26:INK 2,15:INK 3,11
30 SYMBOL 240,0,127,127,127,127,127,127,0
40 SYMBOL 241,0,60,126,126,126,126,60,0
50 DIM brick(3,39)
60 FOR r=0 TO 3:PEN 2+r MOD 2:LOCATE 1,r+4
70 FOR c=0 TO 39:brick(r,c)=1:PRINT CHR$(240);:NEXT c,r
80 PEN 1:x=11:y=20:dx=1:dy=-1:bat=17:score=0:balls=3
90 WHILE balls>0 AND score<160
100 LOCATE 1,1:PRINT "SCORE";score;" BALLS";balls
110 IF (INKEY(71)=0 OR (JOY(0) AND 4)) AND bat>1 THEN bat=bat-1
120 IF (INKEY(63)=0 OR (JOY(0) AND 8)) AND bat<33 THEN bat=bat+1
130 LOCATE bat,24:PRINT " ";STRING$(6,131);" ";
140 LOCATE x,y:PRINT " ";
150 IF x+dx<1 OR x+dx>40 THEN dx=-dx
160 IF y+dy<2 THEN dy=1
170 x=x+dx:y=y+dy
180 IF y>=4 AND y<=7 THEN GOSUB 230
190 IF y=23 THEN dy=-1:IF x<bat OR x>bat+7 THEN balls=balls-1
200 LOCATE x,y:PRINT CHR$(241);:FOR t=1 TO 30:NEXT t
210 WEND
220 LOCATE 16,14:PRINT "GAME OVER":END
230 IF brick(y-4,x-1)=0 THEN RETURN
240 brick(y-4,x-1)=0:score=score+1:dy=-dy
250 LOCATE x,4:PRINT " ";:SOUND 1,60+10*y,5
260 RETURN
