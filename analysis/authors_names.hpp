#pragma once

#include "grammar/grammar.hpp"

#include <map>

namespace pdagen::tool {

/// Gives rules and EBNF operators the names that their author knows them by. It refers to the grammar.
class AuthorsNames {
public:
  explicit AuthorsNames(const WrittenGrammar& written);

  /// `rule a`, or `(b c)* in rule a`.
  std::string of(RuleId rule) const;
  /// What a rule of a form has come from.
  RuleId origin_of(const Rule& descendant) const;

private:
  using Place = std::tuple<const SourceFile*, std::uint32_t, std::uint32_t>;
  static Place place_of(const Span& span) { return {span.file.get(), span.begin, span.end}; }

  const WrittenGrammar& written_;
  IdVector<RuleId, RuleId> holder_;
  std::map<Place, RuleId> by_place_;
};

} // namespace pdagen::tool
