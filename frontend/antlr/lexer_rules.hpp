#pragma once

#include "frontend/antlr/file.hpp"
#include "grammar/graph.hpp"

#include <map>

namespace pdagen::tool::antlr {

struct Brackets {
  std::string opener, closer;
};

/// What each lexer rule matches, and how the rules use each other. Rules go by their index in the file.
class LexerRules {
public:
  /// Throws Fault if a name has no rule.
  explicit LexerRules(const File& file);

  const Rule& rule(std::size_t number) const { return file_.lexer_rules[number]; }
  /// None for `EOF`.
  std::optional<std::size_t> find(const Element& name) const;
  /// All its alternatives. Recursion at the very end is a loop by now: `A : x A | y` is `x* y`.
  const Element& body(std::size_t number) const { return bodies_[number]; }
  bool ignores_case(std::size_t number) const { return rule(number).ignores_case.value_or(file_.ignores_case); }
  const Components& recursion() const { return recursion_; }

  /// How deep the recursion that a rule is part of can be written out at a bearable size.
  std::size_t depth_bound(std::size_t number) const { return depth_bounds_[recursion_.of[number]]; }
  /// If the rule is `A : '(*' (A | .)*? '*)'` or `A : '{' (A | ~[{}])* '}'`, its brackets.
  std::optional<Brackets> brackets(std::size_t number) const;

private:
  std::size_t bearable_depth(const std::vector<std::uint32_t>& members, bool lazy) const;
  const Element& resolved(const Element& element) const;

  const File& file_;
  std::map<std::string, std::size_t> numbers_;
  std::vector<Element> bodies_;
  Components recursion_;
  std::vector<std::size_t> depth_bounds_;
};

} // namespace pdagen::tool::antlr
