// The Lua baseline. Like Lua itself it takes any bytes in strings and comments, so it checks less than a pdagen parser,
// which also checks UTF-8. A zero byte is the sentinel, and so is refused outside long brackets.

#include "lua_parser_y.inc"

#include <algorithm>
#include <cstring>

namespace {

struct Scanner {
  const unsigned char* next;
  const unsigned char* end;
};

/// Moves past the closing long bracket that has `level` equals signs.
bool close_bracket(const unsigned char*& at, const unsigned char* end, std::ptrdiff_t level) {
  while (const void* bracket = std::memchr(at, ']', end - at)) {
    const unsigned char* signs = static_cast<const unsigned char*>(bracket) + 1;
    for (at = signs; *at == '=';) ++at;
    if (at - signs == level && *at == ']') {
      ++at;
      return true;
    }
  }
  return false;
}

inline int next_token(Scanner& scanner) {
  const unsigned char* at = scanner.next;
  const unsigned char* fallback = nullptr;
  const auto token = [&](int kind) {
    scanner.next = at;
    return kind;
  };
  for (;;) {
    const unsigned char* begin = at;
    /*!re2c
      re2c:yyfill:enable = 0;
      re2c:define:YYCTYPE = "unsigned char";
      re2c:define:YYCURSOR = at;
      re2c:define:YYMARKER = fallback;

      space    = [ \t-\r];
      rest     = [^\n\r\x00];
      hex      = [0-9A-Fa-f];
      exponent = [-+]? [0-9]+;
      decimal  = ([0-9]+ [.]? | [0-9]* [.] [0-9]+) ([eE] exponent)?;
      binary   = [0] [xX] (hex+ [.]? | hex* [.] hex+) ([pP] exponent)?;
      escape   = [\\] ([abfnrtv\\"'0-9] | [\n] [\r]? | [\r] [\n]? | [z] space* | [x] hex hex | "u{" hex+ "}");
      opener   = "[" [=]* "[";

      space+ { continue; }
      "--" opener { if (close_bracket(at, scanner.end, at - begin - 4)) continue; return YYUNDEF; }
      "--" ("[" [=]*)? | "--" ((rest \ "[") | "[" [=]* (rest \ [=[])) rest* { continue; }

      opener { return close_bracket(at, scanner.end, at - begin - 2) ? token(STRING) : YYUNDEF; }
      ["] ((rest \ ["\\]) | escape)* ["] | ['] ((rest \ ['\\]) | escape)* ['] { return token(STRING); }
      decimal | binary { return token(NUMERAL); }

      "nil" | "true" | "false" { return token(CONSTANT); }
      "not" | "#" { return token(UNARY); }
      "and"       { return token(AND); }
      "or"        { return token(OR); }
      "break"     { return token(BREAK); }
      "do"        { return token(DO); }
      "else"      { return token(ELSE); }
      "elseif"    { return token(ELSEIF); }
      "end"       { return token(END); }
      "for"       { return token(FOR); }
      "function"  { return token(FUNCTION); }
      "goto"      { return token(GOTO); }
      "if"        { return token(IF); }
      "in"        { return token(IN); }
      "local"     { return token(LOCAL); }
      "repeat"    { return token(REPEAT); }
      "return"    { return token(RETURN); }
      "then"      { return token(THEN); }
      "until"     { return token(UNTIL); }
      "while"     { return token(WHILE); }
      [A-Za-z_] [A-Za-z_0-9]* { return token(NAME); }

      [=~<>] "="               { return token(COMPARISON); }
      "<<" | ">>"              { return token(SHIFT); }
      [*/%] | "//"             { return token(PRODUCT); }
      ".."                     { return token(CONCATENATION); }
      "..."                    { return token(ELLIPSIS); }
      "::"                     { return token(LABEL_MARK); }
      [(){}[\],;.:=<>|~&+^-]   { return token(*begin); }
      *                        { return at > scanner.end ? YYEOF : YYUNDEF; }
    */
  }
}

bool accepts(std::string_view text) {
  if (text.starts_with('#')) text.remove_prefix(std::min(text.size(), text.find('\n')));
  const auto* begin = reinterpret_cast<const unsigned char*>(text.data());
  Scanner scanner{begin, begin + text.size()};
  return yyparse(scanner) == 0;
}

const bench::Contestant contestant(bench::Side::baseline, "Bison + re2c", "recognises", accepts);

} // namespace
