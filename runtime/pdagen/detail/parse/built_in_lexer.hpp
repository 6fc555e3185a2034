#ifndef PDAGEN_DETAIL_BUILT_IN_LEXER_HPP
#define PDAGEN_DETAIL_BUILT_IN_LEXER_HPP

#include "tables.hpp"

#include <type_traits>

namespace pdagen::detail {

/// Whether each token costs a call of the lexer anyway, so that one copy of the sink's code can go in front of that.
template <class Lexer, class = void> inline constexpr bool calls_advance = false;
template <class Lexer> inline constexpr bool calls_advance<Lexer, std::enable_if_t<!Lexer::inlines_advance>> = true;

/// Refines a prediction by the tokens that a built-in lexer cuts ahead, and then again.
template <class Lexer, class Next>
PDAGEN_NOINLINE Index cut_ahead(Lexer& lexer, const Tables& tables, Index prediction, Next next) {
  const auto saved = lexer.save();
  do {
    if (next.token < tables.end_token()) {
      const auto end = lexer.finish(next);
      next = end != nullptr ? lexer.advance(end) : Next{nullptr, tables.bad_token()};
    }
    prediction = tables.decision(prediction).further.at(tables.cells, next.token);
  } while (tables.looks_further(prediction));
  lexer.restore(saved);
  return prediction;
}

} // namespace pdagen::detail

#endif
