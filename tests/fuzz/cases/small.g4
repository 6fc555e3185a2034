grammar g;
options { caseInsensitive = true; }
tokens { EXTRA }
all : (e eos)*? EOF ;
e : <assoc=right> e '^' e # power | '-' e # minus | e op=('+' | '-') e # sum | ids+=ID {act();} # name | '[' ~']'* ']' # any ;
eos : ';' | EOF ;
ID : [a-z\p{Nd}] LETTER* ;
fragment LETTER : 'a'..'z' | '\u00e9' ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
SPACE : ~[!-~]+ -> skip ;
