10 for I=1 to 30000:print "A LINE OF TEXT";I:next
