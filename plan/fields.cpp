#include "plan/fields.hpp"

#include "grammar/analysis.hpp"

#include <fmt/core.h>
#include <pdagen/detail/parse/tree_data.hpp>

namespace pdagen::tool {

Graph splice_graph(const WrittenGrammar& written) {
  Graph graph = use_graph(written);
  for (std::vector<std::uint32_t>& used : graph)
    std::erase_if(used, [&](std::uint32_t rule) { return written.rules[RuleId{rule}].shape != NodeShape::never; });
  return graph;
}

Fields::Fields(const WrittenGrammar& written) : has_fields_(written.rules.size()), written_(written) {
  constexpr std::size_t most_names = detail::Record::most_fields;
  for (const RuleId rule : written.rules.ids())
    for (const Alternative& alternative : written.rules[rule].alternatives) {
      if (!alternative.annotations) continue;
      for (const Binding& binding : alternative.annotations->bindings) {
        has_fields_[index(rule)] = true;
        if (!numbers_.emplace(binding.name, names_.size()).second) continue;
        if (names_.size() > most_names)
          throw LimitReached(binding.span, fmt::format("bindings can have at most {} different names", most_names));
        names_.push_back(binding.name);
      }
    }
  const Graph splices = splice_graph(written);
  has_fields_ = reaching(splices, std::move(has_fields_));
  recursion_ = find_components(splices).of;
}

std::vector<std::uint32_t> Fields::of(RuleId rule, const Alternative& alternative) const {
  std::vector<std::uint32_t> fields(alternative.symbols.size());
  if (!alternative.annotations) return fields;
  for (const Binding& binding : alternative.annotations->bindings) {
    const Symbol symbol = alternative.symbols[binding.position];
    const bool leads_back = symbol.is_rule() && written_.rules[symbol.rule()].shape == NodeShape::never &&
                            recursion_[index(symbol.rule())] == recursion_[index(rule)];
    if (!leads_back && fields[binding.position] == 0) fields[binding.position] = numbers_.at(binding.name);
  }
  return fields;
}

} // namespace pdagen::tool
