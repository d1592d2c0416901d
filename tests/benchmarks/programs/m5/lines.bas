10 console,,0,1,1:ginit
20 for C=1 to 12:fcol C:for Y=0 to 191:draw 0,Y,255,191-Y:next Y,C
