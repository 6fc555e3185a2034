#include "transforms/several_starts.hpp"

#include "transforms/new_rules.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

void drop_terminals_from(FormGrammar& form, std::uint32_t count) {
  const auto renumber = [&](TerminalSet& set) {
    TerminalSet kept;
    for (const TerminalId terminal : set.members())
      if (index(terminal) < count || terminal == form.end_of_input())
        kept.insert(std::min(terminal, TerminalId{count}));
    set = std::move(kept);
  };
  for (Guard& guard : form.guards) {
    renumber(guard.forbidden);
    renumber(guard.doubtful);
  }
  form.terminals.resize(count);
}

} // namespace

WrittenGrammar with_joined_starts(const WrittenGrammar& written) {
  WrittenGrammar joined = written;
  joined.start = NewRules(joined).add_named("start");
  for (const RuleId start : start_rules(written)) {
    const Span& span = written.rules[start].span;
    const TerminalId selector = joined.terminals.add({.name = '$' + written.rules[start].name, .span = span});
    joined.rules[joined.start].alternatives.push_back(
        {{selector, start}, std::make_shared<const Annotations>(Annotations{span})});
  }
  return joined;
}

FormGrammar to_form_with_all_starts(const WrittenGrammar& written, Form form, Diagnostics& diagnostics) {
  const std::vector<RuleId> starts = start_rules(written);
  if (starts.size() == 1) return to_form(written, form, diagnostics);
  const WrittenGrammar joined = with_joined_starts(written);
  FormGrammar result = to_form(joined, form, diagnostics);

  NewRules new_rules(result);
  for (const RuleId start : starts) {
    result.starts.push_back(new_rules.add_named(written.rules[start].name + "_start"));
    result.rules[result.starts.back()].span = written.rules[start].span;
  }
  for (Rule& rule : result.rules)
    for (Alternative& alternative : rule.alternatives)
      std::erase_if(alternative.symbols, [&](Symbol symbol) {
        return symbol.is_marker() && result.markers[symbol.marker()].rule == joined.start;
      });
  for (const auto& [symbols, notes] : std::exchange(result.rules[result.start].alternatives, {})) {
    const RuleId start = result.starts.at(index(symbols.front().terminal()) - written.terminals.size());
    result.rules[start].alternatives.push_back({{symbols.begin() + 1, symbols.end()}});
  }
  for (std::size_t i = 0; i != starts.size(); ++i) {
    const Rule& start = written.rules[starts[i]];
    if (result.rules[result.starts[i]].alternatives.empty())
      throw Fault(start.span,
                  fmt::format("the start rule {} has no sentences: no derivation from it ever ends", start.name));
    result.rules[result.start].alternatives.push_back({{result.starts[i]}});
  }
  drop_terminals_from(result, written.terminals.size());
  return result;
}

} // namespace pdagen::tool
