/* The same tokens as in lexer.re, with flex's fastest tables. */

%top{
#include "json_parser_y.inc"
}

%option reentrant full 8bit batch never-interactive noyywrap nounput noinput nodefault
%option extra-type="std::string_view*"

%{
#define YY_DECL static int scan(yyscan_t yyscanner)
#define YY_INPUT(buffer, count, room) yyextra->remove_prefix((count) = static_cast<int>(yyextra->copy(buffer, room)))
%}

TAIL     [\x80-\xBF]
TWO      [\xC2-\xDF]{TAIL}
THREE    (\xE0[\xA0-\xBF]|\xED[\x80-\x9F]|[\xE1-\xEC\xEE\xEF]{TAIL}){TAIL}
FOUR     (\xF0[\x90-\xBF]|\xF4[\x80-\x8F]|[\xF1-\xF3]{TAIL}){TAIL}{TAIL}
PLAIN    [^"\\\x00-\x1F\x80-\xFF]|{TWO}|{THREE}|{FOUR}
ESCAPE   \\(["\\/bfnrt]|u[0-9A-Fa-f]{4})

%%

[ \t\n\r]+                                      ;
[{}\[\]:,]                                      return yytext[0];
\"({PLAIN}|{ESCAPE})*\"                         return STRING;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?  return NUMBER;
true|false|null                                 return WORD;
.                                               return YYUNDEF;

%%

namespace {

struct Scanner {
  yyscan_t state;
};

inline int next_token(Scanner& scanner) { return scan(scanner.state); }

bool accepts(std::string_view text) {
  Scanner scanner{};
  if (yylex_init_extra(&text, &scanner.state) != 0) return false;
  const bool accepted = yyparse(scanner) == 0;
  yylex_destroy(scanner.state);
  return accepted;
}

const bench::Contestant contestant(bench::Side::peer, "Bison + flex", "recognises", accepts);

} // namespace
