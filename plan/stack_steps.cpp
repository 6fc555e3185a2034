#include "plan/stack_steps.hpp"

namespace pdagen::tool {

using detail::none;

StackSteps::StackSteps(const FormGrammar& form, std::size_t most_work)
    : form_(form), most_work_(most_work), items_(form), brackets_(form), nullable_(nullable_rules(form)),
      outermost_(outermost_terminals(form, brackets_)), entries_(form.rules.size()), uses_(form.rules.size()) {
  forbidden_sets_.number_of({});
  for (std::uint32_t item = 0; item != items_.size(); ++item)
    if (const auto next = items_[item].next; next && next->is_rule()) uses_[next->rule()].push_back(item + 1);
  for (const RuleId rule : form.rules.ids())
    for (const std::uint32_t entry : items_.entries(rule)) {
      const DottedItem& item = items_[entry];
      if (item.next && item.next->is_terminal() && is_done(entry + 1) &&
          std::ranges::none_of(item.markers_and_guards(), &Symbol::is_guard))
        entries_[rule].single_terminals.insert(item.next->terminal());
      else
        entries_[rule].others.push_back(entry);
    }
}

StackSteps::Stack StackSteps::at_start_of(RuleId rule, std::uint32_t alternative) {
  return push(items_.entries(rule)[alternative], node(index(rule), none));
}

StackSteps::Stack StackSteps::blurred(Stack stack) {
  if (nodes_[stack].blurred != none) return nodes_[stack].blurred;
  Stack kept = stack;
  int open = 0, open_above_kept = 0;
  const auto try_blur = [&](RuleId rule, Stack below) {
    if (brackets_.of(rule) != Effect{}) return;
    kept = node(blur_of(rule), below);
    open_above_kept = open;
  };
  for (Stack at = stack; nodes_[at].below != none; at = nodes_[at].below) {
    const std::uint32_t top = nodes_[at].top;
    if (is_blur(top)) {
      open += top == bracket_blur ? 1 : 0;
      continue;
    }
    if (at != stack) try_blur(items_[top - 1].next->rule(), at);
    for (const Symbol symbol : items_[top].rest()) open -= brackets_.of(symbol).net;
    if (can_vanish(nullable_, items_[top].rest())) try_blur(items_[top].rule, nodes_[at].below);
  }
  for (; open_above_kept != 0; --open_above_kept) kept = node(bracket_blur, kept);
  return nodes_[stack].blurred = kept;
}

void StackSteps::add_blurred_steps(const Step& at, const TerminalSet& forbidden, std::map<Step, TerminalSet>& found) {
  const Stack below = nodes_[at.target].below;
  const std::uint32_t top = nodes_[at.target].top;
  for (const TerminalId terminal : form_.terminals.ids()) {
    if (forbidden.contains(terminal)) continue;
    if (top != bracket_blur && !outermost_[RuleId{top - items_.size()}].contains(terminal)) continue;
    const int net = brackets_.of(terminal).net;
    found[{net > 0 ? node(bracket_blur, at.target) : net < 0 ? below : at.target, at.leaves, true}].insert(terminal);
  }
}

std::optional<Symbol> StackSteps::next_symbol(Stack stack) const {
  return nodes_[stack].below == none || is_blur(nodes_[stack].top) ? std::nullopt : items_[nodes_[stack].top].next;
}

StackSteps::Stack StackSteps::node(std::uint32_t top, Stack below) {
  const auto number = static_cast<Stack>(nodes_.size());
  if (!numbers_.insert({top, below, 0}, number)) return numbers_.find({top, below, 0});
  nodes_.push_back({top, below});
  return number;
}

bool StackSteps::is_done(std::uint32_t item) const {
  return !items_[item].next && std::ranges::none_of(items_[item].markers_and_guards(), &Symbol::is_guard);
}

// Finished alternatives are popped at once, so that stacks with the same future are the same.
StackSteps::Stack StackSteps::push(std::uint32_t item, Stack below) {
  return is_done(item) ? below : node(item, below);
}

template <class Visit> void StackSteps::for_each_use(Stack bottom, Visit visit) {
  for (const std::uint32_t use : uses_[RuleId{nodes_[bottom].top}])
    visit(push(use, node(index(items_[use].rule), none)));
}

const StackSteps::Steps* StackSteps::keep(const std::map<Step, TerminalSet>& found, std::size_t work) {
  Steps& kept = steps_.emplace_back(Steps{{}, work > most_work_ ? std::size_t{none} : work});
  for (const auto& [step, terminals] : found) {
    const std::uint32_t set = sets_.number_of(terminals);
    if (set == members_.size()) members_.push_back(terminals.members());
    kept.steps.push_back({step.target, step.leaves, step.doubtful, set});
  }
  return &kept;
}

const StackSteps::Steps& StackSteps::by_terminal(Stack stack) {
  if (nodes_[stack].by_terminal != nullptr) return *nodes_[stack].by_terminal;
  std::map<Step, TerminalSet> found;
  std::vector<std::pair<Step, std::uint32_t>> pending{{{stack}, 0}}; // With what guards have forbidden.
  std::size_t work = 0;
  for (seen_.clear(); !pending.empty() && work <= most_work_;) {
    Step at = pending.back().first;
    std::uint32_t forbidden = pending.back().second;
    pending.pop_back();
    if (!seen_.insert({at.target, forbidden, (at.leaves ? 1U : 0U) + (at.doubtful ? 2U : 0U)})) continue;
    const auto go_to = [&](Stack next) {
      ++work;
      pending.push_back({{next, at.leaves, at.doubtful}, forbidden});
    };
    const std::uint32_t top = nodes_[at.target].top, below = nodes_[at.target].below;
    if (below == none) {
      at.leaves = true;
      for_each_use(at.target, go_to);
      continue;
    }
    if (is_blur(top)) {
      add_blurred_steps(at, forbidden_sets_[forbidden], found);
      at.doubtful = true;
      if (top != bracket_blur) go_to(below);
      continue;
    }
    const DottedItem& item = items_[top];
    for (const Symbol symbol : item.markers_and_guards()) {
      if (!symbol.is_guard()) continue;
      TerminalSet more = forbidden_sets_[forbidden];
      if (more.insert(form_.guards[symbol.guard()].forbidden)) forbidden = forbidden_sets_.number_of(std::move(more));
      at.doubtful = at.doubtful || form_.guards[symbol.guard()].skips != 0;
    }
    if (!item.next) {
      go_to(below);
      continue;
    }
    // The end of input repeats for ever.
    const Stack rest = item.next == form_.end_of_input() ? at.target : push(top + 1, below);
    if (item.next->is_terminal()) {
      if (!forbidden_sets_[forbidden].contains(item.next->terminal()))
        found[{rest, at.leaves, at.doubtful}].insert(item.next->terminal());
      continue;
    }
    const Entries& entries = entries_[item.next->rule()];
    for (const std::uint32_t entry : entries.others) go_to(push(entry, rest));
    TerminalSet singles = entries.single_terminals;
    singles.erase(forbidden_sets_[forbidden]);
    if (!singles.empty()) found[{rest, at.leaves, at.doubtful}].insert(singles);
  }
  return *(nodes_[stack].by_terminal = keep(found, work));
}

const StackSteps::Steps& StackSteps::to_closer(Stack stack) {
  if (nodes_[stack].to_closer != nullptr) return *nodes_[stack].to_closer;
  std::map<Step, TerminalSet> found;
  std::vector<std::pair<Step, int>> pending{{{stack}, 0}}; // With how many more brackets are open.
  std::size_t work = 0;
  for (seen_.clear(); !pending.empty() && work <= most_work_;) {
    Step at = pending.back().first;
    int open = pending.back().second;
    pending.pop_back();
    if (!seen_.insert({at.target, static_cast<std::uint32_t>(open), at.leaves ? 1U : 0U})) continue;
    const auto go_to = [&](Stack next) {
      ++work;
      pending.push_back({{next, at.leaves}, open});
    };
    const std::uint32_t top = nodes_[at.target].top, below = nodes_[at.target].below;
    if (below == none) {
      at.leaves = true;
      for_each_use(at.target, go_to);
    } else if (top == bracket_blur) {
      found[{below, at.leaves, true}].insert(brackets_.closers());
    } else if (const std::optional<Symbol> next = next_symbol(at.target); !next) {
      go_to(below);
    } else if (const Effect effect = brackets_.of(*next); open + effect.lowest >= 0) {
      open += effect.net;
      if (next != form_.end_of_input()) go_to(push(top + 1, below));
    } else if (next->is_terminal()) {
      found[{push(top + 1, below), at.leaves, true}].insert(next->terminal());
    } else {
      for (const std::uint32_t entry : items_.entries(next->rule())) go_to(push(entry, push(top + 1, below)));
    }
  }
  return *(nodes_[stack].to_closer = keep(found, work));
}

} // namespace pdagen::tool
