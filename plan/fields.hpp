#pragma once

#include "grammar/grammar.hpp"
#include "grammar/graph.hpp"

#include <map>

namespace pdagen::tool {

/// The names that bindings give to the children of nodes.
///
/// A binding on a rule with no node names all the children that come of it. Where that rule leads back to the binding,
/// the children keep their names, since naming them again at each level would take quadratic time.
class Fields {
public:
  /// Throws LimitReached.
  explicit Fields(const WrittenGrammar& written);

  /// The first is empty, and stands for no field.
  const std::vector<std::string>& names() const { return names_; }
  /// The field of each symbol of an alternative.
  std::vector<std::uint32_t> of(RuleId rule, const Alternative& alternative) const;
  /// Whether a node of this rule can have a child with a field.
  bool are_in(RuleId rule) const { return has_fields_[index(rule)]; }

private:
  std::vector<std::string> names_{""};
  std::map<std::string, std::uint32_t> numbers_;
  std::vector<std::uint32_t> recursion_; ///< Equal for rules with no node that lead to each other.
  std::vector<bool> has_fields_;
  const WrittenGrammar& written_;
};

/// A points to B where B has no node, and so gives its children to A.
Graph splice_graph(const WrittenGrammar& written);

} // namespace pdagen::tool
