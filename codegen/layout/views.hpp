#pragma once

#include "codegen/layout/child_slots.hpp"
#include "codegen/layout/cpp_names.hpp"

namespace pdagen::tool {

struct ViewAccessor {
  std::string name, type;
  std::uint32_t field;
  Amount amount;
};

/// A class of NAME_views.hpp. It is either a phrase, of a rule and perhaps a label, or a choice among `cases`.
struct ViewClass {
  std::string name;
  RuleId rule;
  std::vector<std::uint32_t> alternatives; ///< Those that it stands for.
  std::uint32_t rule_number = 0;
  std::optional<std::uint32_t> label;
  std::vector<std::string> cases;
  std::vector<std::pair<std::string, std::string>> members; ///< Short names for the classes of its labels.
  std::vector<ViewAccessor> accessors;
};

/// The phrases come first.
std::vector<ViewClass> lay_out_views(const WrittenGrammar& written, const TableData& tables);

} // namespace pdagen::tool
