#include "frontend/bison/scanner.hpp"

#include "frontend/decode.hpp"
#include "frontend/unicode.hpp"

#include <charconv>

namespace pdagen::tool::bison {

Word scan(const Source& source, std::size_t from) {
  using Kind = Word::Kind;
  const auto* const base = reinterpret_cast<const unsigned char*>(source->text.c_str());
  const unsigned char *cursor = base + from, *marker = cursor, *const limit = base + source->text.size();
  while (true) {
    const auto begin = static_cast<std::size_t>(cursor - base);
    const auto span = [&] { return span_of(source, begin, static_cast<std::size_t>(cursor - base)); };
    /*!re2c
      !include "scanning.inc";
      name = [a-zA-Z_.] [a-zA-Z0-9_.-]*;
      escape = "\\" [^\n];

      $                                                 { return {Kind::end, span()}; }
      (space | invisible | "\n")+ | "#line " [^\n]*     { continue; }
      "//" [^\n]* | block_comment                       { continue; }
      "/*"                                              { throw Fault(span(), "this comment is never closed"); }
      "%" [a-zA-Z] [a-zA-Z0-9_-]*                       { return {Kind::directive, span()}; }
      name                                              { return {Kind::name, span()}; }
      [0-9]+ | '0x' [0-9a-fA-F]+                        { return {Kind::number, span()}; }
      ['] ([^'\\\n] | escape)* [']                      { return {Kind::literal, span()}; }
      ["] ([^"\\\n] | escape)* ["]                      { return {Kind::literal, span()}; }
      ['"]                                              { throw Fault(span(), "this literal is not closed on its line"); }
      "%%" | "%{" | "%?" | "_("                         { return {Kind::punctuation, span()}; }
      "[" space* name space* "]" | [^]                  { return {Kind::punctuation, span()}; }
      *                                                 { return {Kind::punctuation, span()}; }
    */
  }
}

std::string read_literal(const Span& quoted) {
  require_decoded(quoted);
  const auto* const base = reinterpret_cast<const unsigned char*>(quoted.file->text.c_str());
  const unsigned char *cursor = base + quoted.begin + 1, *marker = cursor;
  const unsigned char* const limit = base + quoted.file->text.size();
  std::string text;
  while (cursor < base + quoted.end - 1) {
    const auto begin = static_cast<std::size_t>(cursor - base);
    const auto span = [&] { return span_of(quoted.file, begin, static_cast<std::size_t>(cursor - base)); };
    const auto numbered = [&](std::size_t prefix, int radix) {
      const std::string_view digits = text_of(span()).substr(prefix);
      std::uint32_t code = 0;
      const bool fits = std::from_chars(digits.data(), digits.data() + digits.size(), code, radix).ec == std::errc();
      if (!fits || code > last_code_point || normalized({{code, code}}).empty())
        throw Fault(span(), "this is not the number of a character");
      return to_utf8(code);
    };
    constexpr std::string_view letters = "abfnrtv", meanings = "\a\b\f\n\r\t\v";
    /*!re2c
      hex = [0-9a-fA-F];

      $                                                 { break; }
      "\\" [0-7]{1,3}                                   { text += numbered(1, 8); continue; }
      "\\x" hex+ | "\\u" hex{4} | "\\U" hex{8}          { text += numbered(2, 16); continue; }
      "\\" [abfnrtv]                                    { text += meanings[letters.find(text_of(span())[1])]; continue; }
      "\\" ['"?\\]                                      { text += text_of(span())[1]; continue; }
      "\\" [^]                                          { throw Fault(span(), "this is not one of C's escapes"); }
      *                                                 { text += text_of(span()); continue; }
    */
  }
  if (text.empty()) throw Fault(quoted, "a literal cannot be empty; write %empty, or nothing");
  return text;
}

} // namespace pdagen::tool::bison
