#pragma once

#include "frontend/native/escapes.hpp"
#include "frontend/native/scanner.hpp"
#include "frontend/syntax.hpp"

#include <algorithm>

namespace pdagen::tool::native {

/// The lexemes of a file, and a place in them.
class LexemeStream {
public:
  using Kind = Lexeme::Kind;

  explicit LexemeStream(Source source)
      : source_(std::move(source)), lexemes_(scan(source_)), bytes_(says("%bytes")),
        has_tokens_(says("%token") || says("%skip") || says("%more") || says("%soft") || says("%indent")) {}

  bool has_classes = false; ///< Whether one has been read in a rule.

  const Source& source() const { return source_; }
  const std::vector<Lexeme>& all() const { return lexemes_; }
  /// Whether the file says `%bytes`, which changes what literals mean even if they come before it.
  bool bytes() const { return bytes_; }
  /// Whether it declares any, and so cannot be a grammar of characters.
  bool has_tokens() const { return has_tokens_; }

  const Lexeme& peek(std::size_t ahead = 0) const { return lexemes_[std::min(at_ + ahead, lexemes_.size() - 1)]; }
  bool at(Kind kind) const { return peek().kind == kind; }
  bool at(std::string_view text) const { return peek().text == text; }
  /// Whether the next lexemes are the head of a rule.
  bool at_rule() const {
    const std::size_t name = at("?") ? 1 : 0;
    const Lexeme& after = peek(name + 1);
    return peek(name).kind == Kind::name && (after.text == ":" || after.text == "%ordered" || after.kind == Kind::type);
  }

  Span here() const { return place_of(source_, peek().text); }
  /// From the start of `first` to the end of the last lexeme taken.
  Span since(const Span& first) const { return {source_, first.begin, std::max(first.begin, end_)}; }

  const Lexeme& take() {
    const Lexeme& lexeme = peek();
    end_ = here().end + (lexeme.ignore_case ? 1 : 0);
    ++at_;
    return lexeme;
  }
  bool accept(std::string_view text) {
    if (!at(text)) return false;
    take();
    return true;
  }
  const Lexeme& expect(Kind kind, std::string_view what) {
    if (!at(kind)) fail_expecting(what);
    return take();
  }
  /// A missing one is reported where it belongs, which may be lines before what was found.
  void expect_semicolon(std::string_view after) {
    if (!accept(";"))
      throw Fault({source_, end_, end_}, "expected ';' after " + std::string(after) + ", found " + found());
  }
  [[noreturn]] void fail_expecting(std::string_view what) const {
    throw Fault(here(), "expected " + std::string(what) + ", found " + found());
  }

  syntax::Name name(std::string_view what) {
    const Span span = here();
    return {std::string(expect(Kind::name, what).text), span};
  }
  /// C++ in braces or angle brackets.
  Code code(Kind kind, std::string_view what) {
    const std::string_view whole = expect(kind, what).text, inside = whole.substr(1, whole.size() - 2);
    if (kind == Kind::type && inside.find_first_not_of(" \t\n") == std::string_view::npos)
      throw Fault(place_of(source_, whole), "expected a C++ type between the angle brackets");
    return {std::string(inside), place_of(source_, inside)};
  }
  /// A name or a literal.
  syntax::Item symbol(std::string_view what) {
    const Span span = here();
    if (!at(Kind::literal)) return {.text = name(what).text, .span = span};
    const Lexeme& literal = take();
    return {.kind = syntax::Item::Kind::literal,
            .text = read_literal(source_, literal.text, bytes_),
            .ignore_case = literal.ignore_case,
            .span = since(span)};
  }

private:
  bool says(std::string_view directive) const { return std::ranges::count(lexemes_, directive, &Lexeme::text) != 0; }

  std::string found() const {
    if (at(Kind::end)) return "the end of the file";
    if (at(Kind::code)) return "C++ in braces";
    if (at(Kind::type)) return "a C++ type";
    if (at_rule()) return "the start of a rule";
    const std::string text(peek().text);
    return at(Kind::literal) || at(Kind::pattern) ? text : "'" + text + "'";
  }

  Source source_;
  std::vector<Lexeme> lexemes_;
  bool bytes_, has_tokens_;
  std::size_t at_ = 0;
  std::uint32_t end_ = 0;
};

} // namespace pdagen::tool::native
