#pragma once

#include "pdagen/detail/lex/scanner_tables.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

// Generated lexers include this header too, so it is C++17.
namespace pdagen::tool::lexer_tests {

/// A token, where it begins, where it ends, and the bits of the skips before it.
using CutToken = std::array<detail::Index, 4>;
/// Up to the end of input or the first text that is no token, whose end is given as its beginning.
using CutTokens = std::vector<CutToken>;

/// Stands in for a parser: whether a soft token should give way, where `times` have already. In a text whose size is a
/// multiple of four, all should.
inline bool is_refused(std::string_view text, std::size_t begin, std::size_t times) {
  return text.size() % 4 == 0 || (text.size() + begin + times) % 3 != 0;
}

/// Lets a token that ends at `whole.position` give way while it is soft and refused, and something else is left.
template <class Lexer, class Cursor> Cursor cut_again(Lexer& lexer, std::string_view text, Cursor whole) {
  const detail::Index offset = lexer.begin_offset();
  const auto* const begin = reinterpret_cast<const detail::Byte*>(text.data()) + offset;
  auto& scanner = lexer.scanner();
  for (detail::Index times = 0; scanner.tables().is_soft(whole.token) && is_refused(text, offset, times);) {
    const auto saved = scanner.save();
    scanner.unread(begin);
    const Cursor other = scanner.give_way(begin, ++times);
    if (other.token == scanner.tables().terminal_count + 1) {
      scanner.restore(saved);
      break;
    }
    whole = other;
  }
  return whole;
}

/// Reads a copy of exactly the text's size, so that AddressSanitizer sees any byte too many. Like a parser, it looks
/// two tokens ahead of each before it goes on. `finish` ends the tokens that count.
template <class MakeLexer, class Finish>
CutTokens read_tokens(std::string_view text, detail::Index terminal_count, MakeLexer make_lexer, Finish finish) {
  const auto copy = std::make_unique<char[]>(text.size());
  std::copy(text.begin(), text.end(), copy.get());
  text = {copy.get(), text.size()};
  auto lexer = make_lexer(text);
  const auto* const first = reinterpret_cast<const detail::Byte*>(text.data());
  const detail::Byte* gap = first;
  detail::ModeStack gap_modes;
  CutTokens tokens;
  for (auto next = lexer.start();;) {
    const auto saved = lexer.save();
    auto ahead = next;
    for (int i = 0; i != 2 && ahead.token < terminal_count && lexer.finish(ahead); ++i)
      ahead = lexer.advance(lexer.finish(ahead));
    lexer.restore(saved);

    const detail::Index begin = lexer.begin_offset();
    const auto end = next.token < terminal_count ? finish(lexer, next) : nullptr;
    const auto skips = [&] { return lexer.scanner().skips_between(gap_modes, gap, first + begin); };
    if (end == nullptr) {
      tokens.push_back({next.token == terminal_count ? next.token : terminal_count + 1, begin, begin, skips()});
      return tokens;
    }
    next = cut_again(lexer, text, decltype(next){end, next.token});
    if (next.token != detail::skipped) {
      tokens.push_back({next.token, begin, lexer.end_offset(next.position), skips()});
      gap = next.position;
      gap_modes = lexer.scanner().modes();
    }
    next = lexer.advance(next.position);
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
