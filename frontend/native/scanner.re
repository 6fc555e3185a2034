#include "frontend/native/scanner.hpp"

#include "frontend/cpp_code.hpp"
#include "frontend/decode.hpp"
#include "frontend/limit_checks.hpp"
#include "frontend/native/counts.hpp"
#include "frontend/patterns.hpp"

#include <fmt/core.h>

namespace pdagen::tool::native {

namespace {

using Kind = Lexeme::Kind;

/// The size of the run of name characters that starts the text.
std::size_t name_size(std::string_view text) {
  std::size_t size = 0;
  for (Character next = first_character(text); is_name_character(next.code); next = first_character(text.substr(size)))
    size += next.size;
  return size;
}

class Scanner {
public:
  explicit Scanner(const Source& source) : source_(source), text_(source->text) {}

  Lexeme next() {
    const auto* const base = reinterpret_cast<const unsigned char*>(source_->text.c_str());
    const unsigned char *cursor = base + at_, *marker = cursor, *const limit = base + text_.size();
    while (true) {
      const auto begin = static_cast<std::size_t>(cursor - base);
      const auto text = [&] { return text_.substr(begin, static_cast<std::size_t>(cursor - base) - begin); };
      /*!re2c
        !include "scanning.inc";
        name = [a-zA-Z_] [a-zA-Z0-9_]*;
        escape = "\\" [^\n];
        class = "[" ([^\]\\\n] | escape)* "]";

        $                                                     { return take(Kind::end, text()); }
        (space | invisible | "\n")+                           { continue; }
        "//" [^\n]* | block_comment                           { continue; }
        "/*"                                                  { fail(text(), "this comment is never closed"); }
        "%" name                                              { return take(Kind::directive, text()); }
        name ("::" name)+                                     { return take(Kind::qualified_name, text()); }
        ['] ([^'\\\n] | escape)* [']                          { return take_flagged(Kind::literal, text()); }
        ["] ([^"\\\n] | escape)* ["]                          { return take_flagged(Kind::literal, text()); }
        ['"]                                                  { fail(text(), "this literal is not closed on its line"); }
        "/" ([^*/[\\\n] | escape | class) ([^/[\\\n] | escape | class)* "/"
                                                              { return take_flagged(Kind::pattern, text()); }
        "/"                                                   { fail(text(), "this pattern, or a '[' in it, is not closed on its line"); }
        "{" [0-9,]+ "}"                                       { return take_count_or_code(begin, text()); }
        "{"                                                   { return take_code(Kind::code, read_braced_code(source_, begin)); }
        "<"                                                   { return take_code(Kind::type, read_angled_type(source_, begin)); }
        [:;|()?*+=&!] | "+=" | "->" | "::="                     { return take(Kind::punctuation, text()); }
        [\u2018\u2019\u201C-\u201E]                           { fail(text(), "a literal needs straight quotes: ' or \""); }
        *                                                     { return take_name(text_.substr(begin)); }
      */
    }
  }

private:
  [[noreturn]] void fail(std::string_view text, const std::string& message) const {
    throw Fault(place_of(source_, text), message);
  }

  Lexeme take(Kind kind, std::string_view text) {
    at_ = place_of(source_, text).end;
    return {kind, text};
  }

  Lexeme take_flagged(Kind kind, std::string_view text) {
    require_decoded(place_of(source_, text));
    Lexeme lexeme = take(kind, text);
    lexeme.ignore_case = text_.substr(at_, name_size(text_.substr(at_))) == "i";
    at_ += lexeme.ignore_case ? 1 : 0;
    return lexeme;
  }

  Lexeme take_code(Kind kind, const Code& code) {
    if (code.text.find(undecoded_mark) != std::string::npos)
      for (const std::string_view token : cpp_tokens(code.span)) require_decoded(place_of(source_, token));
    return take(kind, text_.substr(code.span.begin - 1, code.text.size() + 2));
  }

  /// A count touches what it repeats.
  Lexeme take_count_or_code(std::size_t begin, std::string_view text) {
    return take(begin == at_ ? Kind::count : Kind::code, text);
  }

  Lexeme take_name(std::string_view rest) {
    if (const std::string_view name = rest.substr(0, name_size(rest)); is_identifier(name))
      return take(Kind::name, name);
    const std::string_view stray = rest.substr(0, first_character(rest).size);
    require_decoded(place_of(source_, stray));
    if (stray == "#") fail(stray, "unexpected '#'; a comment starts with //");
    if (stray == "[") fail(stray, "unexpected '['; an optional part is written ( ... )? and a class /[ ... ]/");
    fail(stray, fmt::format("unexpected {}; a literal needs quotes", quote_literal(stray)));
  }

  const Source& source_;
  std::string_view text_;
  std::size_t at_ = 0;
};

} // namespace

std::vector<Lexeme> scan(const Source& source) {
  Scanner scanner(source);
  constexpr std::size_t helper_weight = 8; // An EBNF operator becomes a whole rule.
  std::vector<Lexeme> lexemes;
  std::size_t count = 0;
  do {
    lexemes.push_back(scanner.next());
    const std::string_view text = lexemes.back().text;
    count += text == "(" || text == "?" || text == "*" || text == "+" ? helper_weight : 1;
    if (lexemes.back().kind == Kind::count) {
      std::string_view rest = text;
      const auto [min, max] = take_count(source, rest);
      count += min + (2 + max.value_or(min) - min) * helper_weight;
    }
    check_symbol_count(count, source, place_of(source, text).begin);
  } while (lexemes.back().kind != Kind::end);
  return lexemes;
}

} // namespace pdagen::tool::native
