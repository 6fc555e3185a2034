#pragma once

#include "codegen/layout/cpp_names.hpp"

namespace pdagen::tool {

/// The names in descent code, which no user's code sees.
struct DescentNames {
  /// For each rule of the form. A helper is named after its owner and its kind, as `block_list` is.
  IdVector<RuleId, std::string> functions;
  /// For each rule that drops anchors, the variable that keeps track of them.
  IdVector<RuleId, std::string> anchors;
  /// By the tables' numbers. Each tells its alternative, as `expr_is_MINUS_expr` does.
  std::vector<std::string> markers;
};

DescentNames name_descent(const WrittenGrammar& written, const FormGrammar& form, const TableData& tables,
                          const CppNames& names);

} // namespace pdagen::tool
