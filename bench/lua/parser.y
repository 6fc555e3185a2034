// Lua 5.4 for Bison, with no actions. It has few unit rules, since each costs a reduction.

%require "3.6"
%code requires { #include "bench/bison.hpp" }
%define api.pure full
%param {Scanner& scanner}
%expect 0

%token NAME NUMERAL STRING ELLIPSIS LABEL_MARK CONSTANT
%token BREAK DO ELSE ELSEIF END FOR FUNCTION GOTO IF IN LOCAL REPEAT RETURN THEN UNTIL WHILE

%left OR
%left AND
%left '<' '>' COMPARISON
%left '|'
%left '~'
%left '&'
%left SHIFT
%right CONCATENATION
%left '+' '-'
%left PRODUCT
%precedence UNARY
%right '^'
// Lua's own ambiguity: a `(` after an expression or a call goes on with it.
%precedence COMPLETE
%precedence '('

%%

block
  : statements
  | statements RETURN results
  | statements RETURN results ';'
  ;
results    : %empty | expressions ;
statements : %empty | statements statement ;

statement
  : ';'
  | targets '=' expressions
  | call %prec COMPLETE
  | LABEL_MARK NAME LABEL_MARK
  | BREAK
  | GOTO NAME
  | DO block END
  | WHILE expression DO block END
  | REPEAT block UNTIL expression
  | IF expression THEN block branches
  | FOR NAME '=' expression ',' expression step DO block END
  | FOR names IN expressions DO block END
  | FUNCTION path function
  | FUNCTION path ':' NAME function
  | LOCAL FUNCTION NAME function
  | LOCAL locals
  | LOCAL locals '=' expressions
  ;
branches : END | ELSE block END | ELSEIF expression THEN block branches ;
step     : %empty | ',' expression ;
path     : NAME | path '.' NAME ;
names    : NAME | names ',' NAME ;
locals   : NAME | NAME '<' NAME '>' | locals ',' NAME | locals ',' NAME '<' NAME '>' ;
targets  : variable | targets ',' variable ;

variable
  : NAME
  | variable '.' NAME | variable '[' expression ']'
  | call '.' NAME     | call '[' expression ']'
  | grouped '.' NAME  | grouped '[' expression ']'
  ;
call      : variable arguments | call arguments | grouped arguments ;
grouped   : '(' expression ')' ;
arguments
  : '(' ')'          | '(' expressions ')'          | table          | STRING
  | ':' NAME '(' ')' | ':' NAME '(' expressions ')' | ':' NAME table | ':' NAME STRING
  ;

expressions : expression | expressions ',' expression ;
expression
  : CONSTANT | NUMERAL | STRING | ELLIPSIS | table | FUNCTION function
  | variable %prec COMPLETE
  | call %prec COMPLETE
  | grouped %prec COMPLETE
  | expression OR expression
  | expression AND expression
  | expression '<' expression | expression '>' expression | expression COMPARISON expression
  | expression '|' expression
  | expression '~' expression
  | expression '&' expression
  | expression SHIFT expression
  | expression CONCATENATION expression
  | expression '+' expression | expression '-' expression
  | expression PRODUCT expression
  | UNARY expression | '-' expression %prec UNARY | '~' expression %prec UNARY
  | expression '^' expression
  ;

function
  : '(' ')' block END
  | '(' ELLIPSIS ')' block END
  | '(' names ')' block END
  | '(' names ',' ELLIPSIS ')' block END
  ;

table  : '{' '}' | '{' fields '}' | '{' fields ',' '}' | '{' fields ';' '}' ;
fields : field | fields ',' field | fields ';' field ;
field  : expression | NAME '=' expression | '[' expression ']' '=' expression ;
