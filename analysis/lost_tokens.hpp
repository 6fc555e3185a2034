#pragma once

#include "automata/rivals.hpp"

#include <pdagen/error.hpp>

#include <set>

namespace pdagen::tool {

/// Explains the syntax errors at which an expected token matches, but loses to another. It refers to the grammar.
class LostTokenHints {
public:
  explicit LostTokenHints(const WrittenGrammar& written) : written_(written) {}

  /// A note for this error, or nothing. It looks only at the first few errors, and says nothing twice.
  std::string explain(std::string_view text, const Error& error);

private:
  std::optional<detail::Index> mode_at(std::string_view text, std::size_t offset);
  std::string hint_in(detail::Index mode, std::string_view rest, const Error& error);

  const WrittenGrammar& written_;
  std::optional<TokenAutomaton> automaton_;
  std::optional<Rivals> rivals_;
  std::size_t errors_left_ = 100;
  std::set<std::string> said_;
};

} // namespace pdagen::tool
