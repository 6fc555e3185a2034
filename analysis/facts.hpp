#pragma once

#include "analysis/set_rounds.hpp"
#include "plan/prediction.hpp"

#include <string_view>

namespace pdagen::tool {

/// What a course asks about a grammar as it is written. Precedence declarations play no part.
struct Facts {
  struct RuleList {
    std::string_view key, title;
    std::vector<RuleId> rules;
  };
  struct NormalForm {
    std::string_view key, title;
    bool holds;
  };

  std::vector<RuleList> lists; ///< Nullable, unproductive and so on.
  std::vector<NormalForm> forms;
  IdVector<RuleId, TerminalSet> first, follow;
  Predictions table; ///< The LL(1) table. A case with several candidates is a conflict.
  std::size_t conflicting_cells = 0;
  std::optional<SetRounds> working; ///< Only for `--explain`.

  const std::vector<RuleId>& nullable() const { return lists.front().rules; }
};

Facts find_facts(const WrittenGrammar& written);

/// The rules that take part in some sentence.
std::vector<bool> useful_rules(const WrittenGrammar& written);

} // namespace pdagen::tool
