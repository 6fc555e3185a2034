// The JSON baseline. It checks all that samples/json/json.pdg checks, UTF-8 included. The zero byte after the text is
// in no token, so the scanner needs no bounds checks.

#include "json_parser_y.inc"

namespace {

struct Scanner {
  const unsigned char* next;
  const unsigned char* end;
};

inline int next_token(Scanner& scanner) {
  const unsigned char* at = scanner.next;
  const unsigned char* fallback = nullptr;
  const auto token = [&](int kind) {
    scanner.next = at;
    return kind;
  };
  for (;;) {
    /*!re2c
      re2c:yyfill:enable = 0;
      re2c:define:YYCTYPE = "unsigned char";
      re2c:define:YYCURSOR = at;
      re2c:define:YYMARKER = fallback;
      re2c:encoding:utf8 = 1;

      plain   = [^"\\\x00-\x1F\uD800-\uDFFF];
      escape  = [\\] (["\\/bfnrt] | [u] [0-9A-Fa-f]{4});
      integer = [0] | [1-9] [0-9]*;

      [ \t\n\r]+                                         { continue; }
      [{}[\]:,]                                          { return token(at[-1]); }
      ["] (plain | escape)* ["]                          { return token(STRING); }
      [-]? integer ([.] [0-9]+)? ([eE] [-+]? [0-9]+)?    { return token(NUMBER); }
      "true" | "false" | "null"                          { return token(WORD); }
      *                                                  { return at > scanner.end ? YYEOF : YYUNDEF; }
    */
  }
}

bool accepts(std::string_view text) {
  const auto* begin = reinterpret_cast<const unsigned char*>(text.data());
  Scanner scanner{begin, begin + text.size()};
  return yyparse(scanner) == 0;
}

const bench::Contestant contestant(bench::Side::baseline, "Bison + re2c", "recognises", accepts);

} // namespace
