#include "transforms/precedence/precedence_warnings.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

void PrecedenceWarnings::note(const Conflict& conflict, const std::map<std::uint32_t, TerminalSet>& forbidden) {
  const DottedItem& going_on = conflicts_.dotted()[conflict.going_on.dotted];
  TerminalSet unsettled;
  const auto add_unsettled = [&](const ItemSets::Item& loser, TerminalSet terminals) {
    const auto entry = forbidden.find(loser.dotted);
    if (entry != forbidden.end()) terminals.erase(entry->second);
    if (!loser.rival) unsettled.insert(terminals);
  };
  add_unsettled(conflict.ending, conflict.must_go_on);
  add_unsettled(conflict.going_on, conflict.must_end);
  // No guard can stand after what may be empty, so there an alternative goes as a whole or not at all.
  const auto stops = forbidden.find(conflict.going_on.dotted);
  if (stops != forbidden.end() && can_vanish(conflicts_.first().nullable(), going_on.before()) &&
      stops->second != conflicts_.first().of(going_on.rest()).first)
    unsettled.insert(conflict.must_end);

  const bool differs =
      !unsettled.empty() && is_in_bison(conflict.ending.dotted) && is_in_bison(conflict.going_on.dotted);
  if (differs || conflict.applies_to_ending) note_use(conflict);
  if (!differs) return;
  warn_once(conflicts_.alternative_of(conflict.ending.dotted),
            fmt::format("precedence has no effect on whether this alternative ends before {} or {} goes on with it, "
                        "since they are not operators of one expression; both readings are allowed, so a tree may "
                        "differ from Bison's",
                        name_of(grammar_, unsettled.members().front()), grammar_.rules[going_on.rule].name));
}

void PrecedenceWarnings::warn_once(const Alternative& alternative, std::string message) {
  const Span& span = alternative.annotations->span;
  by_place_.try_emplace({span.file ? span.file->name : "", span.begin},
                        Diagnostic{Severity::warning, span, std::move(message)});
}

void PrecedenceWarnings::note_use(const Conflict& conflict) {
  used_terminals_.insert(conflict.must_go_on);
  used_terminals_.insert(conflict.must_end);
  const Alternative& alternative = conflicts_.alternative_of(conflict.ending.dotted);
  if (const auto named = named_level(alternative))
    named_levels_.insert(*named);
  else
    used_terminals_.insert(*conflicts_.levels().sign_of(alternative));
}

/// Bison has no groups or repetitions, and so no tree to differ from.
bool PrecedenceWarnings::is_in_bison(std::uint32_t dotted) const {
  return grammar_.rules[conflicts_.dotted()[dotted].rule].kind == RuleKind::written &&
         conflicts_.alternative_of(dotted).annotations != nullptr;
}

void PrecedenceWarnings::report(Diagnostics& diagnostics) {
  for (const RuleId rule : grammar_.rules.ids())
    for (const Alternative& alternative : grammar_.rules[rule].alternatives) {
      const std::optional<std::uint32_t> named = named_level(alternative);
      if (!named || named == no_level || conflicts_.can_have_level(rule, alternative)) continue;
      named_levels_.insert(*named);
      warn_once(alternative,
                "%prec has no effect on an alternative that can be empty or derive its own rule, so a tree "
                "may differ from Bison's");
    }
  for (const auto& [place, warning] : by_place_) diagnostics.warn(warning.span, warning.message);
  for (std::uint32_t level = 0; level < grammar_.precedence.size(); ++level) {
    const auto& members = grammar_.precedence[level].members;
    const bool all_terminals = std::ranges::all_of(members, [](const auto& each) { return each.terminal.has_value(); });
    for (const PrecedenceLevel::Member& member : members) {
      if (member.terminal && used_terminals_.contains(*member.terminal)) continue;
      if (named_levels_.contains(level) && (!member.terminal || all_terminals)) continue;
      diagnostics.warn(member.span, fmt::format("the precedence of {} has no effect: it settles no choice between "
                                                "ending an operator's phrase and going on with it",
                                                member.name));
    }
  }
}

} // namespace pdagen::tool
