10 console,,0,1,1
20 for I=1 to 30:ginit:gmove 20,20:draw 220,40;128,170;20,20:paint 128,80:next
