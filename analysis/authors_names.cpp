#include "analysis/authors_names.hpp"

#include "grammar/ebnf.hpp"

#include <pdagen/detail/output/output.hpp>

namespace pdagen::tool {

AuthorsNames::AuthorsNames(const WrittenGrammar& written) : written_(written) {
  for (const RuleId rule : written.rules.ids()) {
    holder_.add(written.rules[rule].kind == RuleKind::written || holder_.empty() ? rule : *(holder_.end() - 1));
    by_place_.emplace(place_of(written.rules[rule].span), rule);
  }
}

std::string AuthorsNames::of(RuleId rule) const {
  const std::string holder = "rule " + written_.rules[holder_[rule]].name;
  return holder_[rule] == rule ? holder : detail::legible(ebnf_of(written_, Sequence{rule})) + " in " + holder;
}

RuleId AuthorsNames::origin_of(const Rule& descendant) const {
  const auto found = by_place_.find(place_of(descendant.span));
  return found == by_place_.end() ? written_.start : found->second;
}

} // namespace pdagen::tool
