#pragma once

#include "transforms/precedence/operator_conflicts.hpp"

#include <set>

namespace pdagen::tool {

/// Tells the author where precedence does less than it seems to.
class PrecedenceWarnings {
public:
  PrecedenceWarnings(const Grammar& grammar, const OperatorConflicts& conflicts)
      : grammar_(grammar), conflicts_(conflicts) {}

  /// `forbidden` has what all conflicts of the same state forbid before each dotted item.
  void note(const Conflict& conflict, const std::map<std::uint32_t, TerminalSet>& forbidden);
  void report(Diagnostics& diagnostics);

private:
  void note_use(const Conflict& conflict);
  void warn_once(const Alternative& alternative, std::string message);
  bool is_in_bison(std::uint32_t dotted) const;

  const Grammar& grammar_;
  const OperatorConflicts& conflicts_;
  TerminalSet used_terminals_;
  std::set<std::uint32_t> named_levels_;
  std::map<std::pair<std::string, std::uint32_t>, Diagnostic> by_place_; ///< By file and offset.
};

} // namespace pdagen::tool
