#include "transforms/passes/chain_rules.hpp"

namespace pdagen::tool {

RuleId ChainRules::add(RuleId origin, std::vector<Sequence> links) {
  for (auto found = known_.find(links.back()); found != known_.end(); found = known_.find(links.back())) {
    pass_.log.detail("{} is there already", WholeRule{found->second});
    links.pop_back();
    if (links.empty()) return found->second;
    links.back().emplace_back(found->second);
  }
  std::vector<RuleId> rules;
  while (rules.size() < links.size()) rules.push_back(new_rules_.add_numbered(origin));
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (i + 1 < links.size()) links[i].emplace_back(rules[i + 1]);
    pass_.budget.grow(links[i]);
    known_.emplace(links[i], rules[i]);
    grammar_.rules[rules[i]].alternatives.push_back({std::move(links[i])});
    pass_.log.detail("{}", WholeRule{rules[i]});
  }
  return rules[0];
}

RuleId ChainRules::add_pairs(RuleId origin, std::span<const Symbol> symbols) {
  std::vector<Sequence> links;
  for (const Symbol symbol : symbols.first(symbols.size() - 1)) links.push_back({symbol});
  links.back().push_back(symbols.back());
  return add(origin, std::move(links));
}

} // namespace pdagen::tool
