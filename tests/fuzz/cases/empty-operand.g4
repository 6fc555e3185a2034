grammar g;
options { caseInsensitive = true; }
tokens { EXTRA }
tol : (e eos)*? EOF ;
e : <assoc=right> e '^' e # power | '-' e # minus | e op=('+' | '-') e # sum | ids+=ID {act();} # nam| | '[' ~']'* ']' # any ;
eos : ';' | E* ;
fragment LETTER : 'a'..'z' | '\u16e9' ;
COMMENT : '/*' (COMMENT | .)*? '*' -> channel(HIDDEN) ;
SPACE : ~[!-~]+ -> skip ;
