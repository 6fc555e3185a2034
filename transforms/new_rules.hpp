#pragma once

#include "grammar/grammar.hpp"

#include <string_view>
#include <unordered_map>
#include <unordered_set>

namespace pdagen::tool {

/// Adds rules to a grammar under readable names that nothing else in it has.
class NewRules {
public:
  explicit NewRules(Grammar& grammar);

  /// A rule with no alternatives yet, named after `origin`: `E'` in textbook notation, `e_role` in native notation.
  RuleId add(RuleId origin, std::string_view role);
  /// The same for one of many: `E_1`, `E_2`, in either notation.
  RuleId add_numbered(RuleId origin);
  /// The same under `name`, or a variation of it if that is taken.
  RuleId add_named(const std::string& name);
  /// The rule, among those there at the start, that it was named after in the end.
  RuleId origin_of(RuleId rule) const { return family_[rule]; }
  /// Takes back the rules that were added after the grammar had `count`.
  void truncate(std::uint32_t count);
  /// Moves each added rule behind the one that it was named after, which renumbers them all.
  void arrange();

private:
  RuleId add_to_family(RuleId origin, std::string name);
  std::string unused_name(const std::string& base, bool numbered = false);

  Grammar& grammar_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, std::uint32_t> last_number_;
  IdVector<RuleId, RuleId> family_;
};

} // namespace pdagen::tool
