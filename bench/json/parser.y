// JSON for Bison, with no actions. Lists recurse on the left, so the stack grows only with nesting.

%require "3.6"
%code requires { #include "bench/bison.hpp" }
%define api.pure full
%param {Scanner& scanner}
%expect 0

%token STRING NUMBER WORD

%%

value
  : WORD
  | NUMBER
  | STRING
  | '{' '}'
  | '{' members '}'
  | '[' ']'
  | '[' values ']'
  ;

members
  : STRING ':' value
  | members ',' STRING ':' value
  ;

values
  : value
  | values ',' value
  ;

%%

#undef yylex
