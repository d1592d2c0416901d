10 for I=1 to 30000:print cursor(2,5);"A LINE OF TEXT";I;:next
