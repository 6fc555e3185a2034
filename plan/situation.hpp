#pragma once

#include "plan/stack_steps.hpp"

namespace pdagen::tool {

/// A stack that a candidate may have reached.
struct Config {
  static constexpr StackSteps::Stack anything = detail::none;
  StackSteps::Stack stack;
  std::uint8_t outside; ///< How many terminals it has read past the rule's end, as far as that matters.
  std::uint32_t rank;   ///< Lower for a preferred candidate. Modulo their number, it is the alternative.
  bool doubtful;        ///< Whether the input may not lead here after all, even in the right context.
  auto operator<=>(const Config&) const = default;
};

/// A state of a lookahead automaton while it is built. Its configs are sorted.
struct Situation {
  std::vector<Config> configs;
  std::uint8_t open = 0, inside = 0; ///< Brackets that it has opened, and terminals read since the first.
  bool blurred = false;
  auto operator<=>(const Situation&) const = default;
};

/// Each once, the preferred one first.
std::vector<std::uint32_t> ranks_in(const Situation& situation);
std::uint32_t preferred_in(const Situation& situation);

/// The same candidates, of which no input rules out any more.
Situation hopeless(const Situation& situation);

/// Whether no input could rule out the preferred candidate and leave another.
bool is_decided(const Situation& situation);

} // namespace pdagen::tool
