#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Up to and including the last terminal or rule.
std::span<const Symbol> without_final_markers(std::span<const Symbol> symbols);

/// The levels that precedence declarations give, as indexes into `Grammar::precedence`.
class Levels {
public:
  explicit Levels(const Grammar& grammar);

  std::optional<std::uint32_t> of(TerminalId terminal) const { return levels_[terminal]; }
  /// That of its `%prec`, or else of its last terminal.
  std::optional<std::uint32_t> of(const Alternative& alternative) const;
  /// The last terminal that is no condition.
  std::optional<TerminalId> sign_of(const Alternative& alternative) const;
  /// Those that have a level.
  const TerminalSet& terminals() const { return terminals_; }

private:
  IdVector<TerminalId, std::optional<std::uint32_t>> levels_;
  TerminalSet terminals_;
};

/// What `%prec` says.
std::optional<std::uint32_t> named_level(const Alternative& alternative);

} // namespace pdagen::tool
