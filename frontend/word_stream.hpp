#pragma once

#include "frontend/source.hpp"
#include "frontend/syntax.hpp"

namespace pdagen::tool {

/// A lexeme of Bison's or ANTLR's notation.
struct Word {
  enum class Kind { end, name, number, literal, directive, punctuation };
  Kind kind;
  Span span;
};

/// Scans only one word ahead. What a bracket opens depends on where it stands, so a reader takes such text itself.
class WordStream {
public:
  /// Gives the first word from an offset on. Throws Fault.
  using Scan = Word (*)(const Source& source, std::size_t from);
  /// Gives the offset after the code whose `{` is given. Throws Fault.
  using PastCode = std::size_t (*)(const Span& open);

  WordStream(Source source, Scan scan, PastCode past_code)
      : source_(std::move(source)), scan_(scan), past_code_(past_code), next_(scan(source_, 0)) {}

  const Source& source() const { return source_; }
  const Span& here() const { return next_.span; }
  std::string_view text() const { return text_of(next_.span); }
  bool at(Word::Kind kind) const { return next_.kind == kind; }
  bool at(std::string_view word) const { return text() == word; }
  /// From the start of `first` to the end of what was last taken.
  Span since(const Span& first) const { return {source_, first.begin, std::max(first.begin, end_)}; }

  /// Takes the text from the next word up to an offset.
  syntax::Name take_until(std::size_t end);
  syntax::Name take() { return take_until(next_.span.end); }
  /// Takes the code in the braces that open here.
  Span take_code();
  bool accept(std::string_view word);
  void expect(std::string_view word);
  syntax::Name expect(Word::Kind kind, std::string_view what);
  [[noreturn]] void fail_expecting(std::string_view what) const;

private:
  Source source_;
  Scan scan_;
  PastCode past_code_;
  Word next_;
  std::uint32_t end_ = 0;
  std::size_t count_ = 0;
};

} // namespace pdagen::tool
