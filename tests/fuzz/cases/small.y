%{ int brace = '}'; %}
%union { int n; }
%token <n> NUM 300 "number" LE "<="
%left '+' LE
%precedence NEG
%start all
%%
all: %empty | all e ';' { puts("}"); } | all error ';' ;
e[r]: e '+' { mid(); } e | e "<=" e | '-' e %prec NEG | NUM
%%
int main() {}
