#pragma once

// What a Bison baseline needs of its lexer. The lexer's source includes the parser and then defines these two, so the
// compiler can inline the lexer, and one grammar serves several lexers.

#include "bench/contestant.hpp"

namespace {

struct Scanner;
inline int next_token(Scanner& scanner);

inline void yyerror(Scanner& /*scanner*/, const char* /*message*/) {}

} // namespace

#define yylex(value, scanner) next_token(scanner)
