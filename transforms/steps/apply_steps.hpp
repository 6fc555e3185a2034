#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

struct StepDefinition {
  std::string_view name;
  std::string_view operand;               ///< What help calls the text that must follow `=`, if there is one.
  std::vector<std::string_view> variants; ///< Words that may follow `=`.
  std::string_view summary;
  std::string_view instead; ///< What to try if it grows too large.
  void (*run)(Grammar& grammar, PassContext& pass, std::string_view argument);
  bool serves_fragments = false; ///< It keeps the nonterminals that have no rule.
};

/// In the order of the help.
const std::vector<StepDefinition>& all_steps();

/// Throws Fault unless the text is a step's name with a fitting `=argument`.
const StepDefinition& step_called(std::string_view call);

struct StepOptions {
  std::optional<std::size_t> max_size;
  Explanation* explanation = nullptr; ///< Filled in, if it is given.
};

/// Applies steps such as `cnf` or `inline=B` in order. If there are any, the grammar loses its actions, labels and
/// precedence, each with a warning. Throws Fault, or LimitReached.
void apply_steps(Grammar& grammar, std::span<const std::string> calls, const StepOptions& options,
                 Diagnostics& diagnostics);

} // namespace pdagen::tool
