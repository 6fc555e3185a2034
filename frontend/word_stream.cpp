#include "frontend/word_stream.hpp"

#include "frontend/decode.hpp"
#include "frontend/limit_checks.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

syntax::Name WordStream::take_until(std::size_t end) {
  const Span taken = span_of(source_, next_.span.begin, end);
  check_symbol_count(++count_, source_, taken.begin);
  end_ = taken.end;
  next_ = scan_(source_, end);
  return {std::string(text_of(taken)), taken};
}

Span WordStream::take_code() {
  if (!at("{")) fail_expecting("code in braces");
  Span brace = here();
  take_until(past_code_(brace));
  return brace;
}

bool WordStream::accept(std::string_view word) {
  if (!at(word)) return false;
  take();
  return true;
}

void WordStream::expect(std::string_view word) {
  if (!accept(word)) fail_expecting(fmt::format("'{}'", word));
}

syntax::Name WordStream::expect(Word::Kind kind, std::string_view what) {
  if (!at(kind)) fail_expecting(what);
  return take();
}

void WordStream::fail_expecting(std::string_view what) const {
  require_decoded(here());
  const std::string found = at(Word::Kind::end)       ? "the end of the file"
                            : at(Word::Kind::literal) ? std::string(text())
                                                      : fmt::format("'{}'", text());
  throw Fault(here(), fmt::format("expected {}, found {}", what, found));
}

} // namespace pdagen::tool
