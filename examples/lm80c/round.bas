10 REM A round in three voices on the sound chip
20 DIM N(31):FOR I=0 TO 31:READ N(I):NEXT I
30 DATA 0,2,4,0,0,2,4,0,4,5,7,7,4,5,7,7
40 DATA 7,5,4,0,7,5,4,0,0,-5,0,0,0,-5,0,0
50 REM The chip's period for middle C is 440
60 FOR I=0 TO 31:N(I)=4096-INT(440/2^(N(I)/12)+.5):NEXT I
70 VOLUME 0,12
80 FOR T=0 TO 47:FOR V=0 TO 2
90 I=T-8*V:IF I>=0 AND I<32 THEN SOUND V+1,N(I),26
100 NEXT V:PAUSE 22:NEXT T
110 SOUND 0:PRINT "Three voices,";T;"beats"
