// What the re2c scanners share. Each works on `cursor`, `marker` and `limit`, over text that ends in a NUL.
re2c:define:YYCTYPE = "unsigned char";
re2c:define:YYCURSOR = cursor;
re2c:define:YYMARKER = marker;
re2c:define:YYLIMIT = limit;
re2c:yyfill:enable = 0;
re2c:eof = 0;
re2c:encoding:utf8 = 1;

block_comment = "/*" ([^*] | "*"+ [^*/])* "*"+ "/";
space = [ \t\v\f\u00A0\u1680\u2000-\u200A\u202F\u205F\u3000];
invisible = [\u00AD\u200B-\u200F\u202A-\u202E\u2060-\u2064\u2066-\u2069\uFE0E\uFE0F\uFEFF];
