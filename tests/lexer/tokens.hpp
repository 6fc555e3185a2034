#pragma once

#include "pdagen/detail/base.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

// Generated lexers include this header too, so it is C++17.
namespace pdagen::tool::lexer_tests {

/// A token, where it begins and where it ends.
using CutToken = std::array<detail::Index, 3>;
/// Up to the end of input or the first text that is no token, whose end is given as its beginning.
using CutTokens = std::vector<CutToken>;

/// Reads a copy of exactly the text's size, so that AddressSanitizer sees any byte too many. Like a parser, it looks
/// two tokens ahead of each before it goes on. `finish` ends the tokens that count.
template <class MakeLexer, class Finish>
CutTokens read_tokens(std::string_view text, detail::Index terminal_count, MakeLexer make_lexer, Finish finish) {
  const auto copy = std::make_unique<char[]>(text.size());
  std::copy(text.begin(), text.end(), copy.get());
  auto lexer = make_lexer(std::string_view(copy.get(), text.size()));
  CutTokens tokens;
  for (auto next = lexer.start();;) {
    const auto saved = lexer.save();
    auto ahead = next;
    for (int i = 0; i != 2 && ahead.token < terminal_count && lexer.finish(ahead); ++i)
      ahead = lexer.advance(lexer.finish(ahead));
    lexer.restore(saved);

    const detail::Index begin = lexer.begin_offset();
    const auto end = next.token < terminal_count ? finish(lexer, next) : nullptr;
    if (end == nullptr) {
      tokens.push_back({next.token == terminal_count ? next.token : terminal_count + 1, begin, begin});
      return tokens;
    }
    tokens.push_back({next.token, begin, lexer.end_offset(end)});
    next = lexer.advance(end);
  }
}

/// Runs a direct-coded lexer, through `finish<token>` for the first tokens.
template <class Lexer, detail::Index... tokens>
CutTokens run_lexer(std::string_view text, detail::Index terminal_count,
                    std::integer_sequence<detail::Index, tokens...>) {
  const auto finish = [](Lexer& lexer, auto next) {
    typename Lexer::Position end = nullptr;
    const bool known = ((next.token == tokens && (end = lexer.template finish<tokens>(next), true)) || ...);
    return known ? end : lexer.finish(next);
  };
  return read_tokens(
      text, terminal_count, [](std::string_view copy) { return Lexer(copy); }, finish);
}

// `write_lexers` defines these two.

/// The seeds of the random cases that have generated lexers.
std::vector<unsigned> generated_seeds();
/// `number` counts those seeds or, if there are none, the written cases.
CutTokens run_generated_lexer(std::size_t number, bool fused, std::string_view text);

} // namespace pdagen::tool::lexer_tests
