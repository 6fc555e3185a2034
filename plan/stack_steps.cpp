#include "plan/stack_steps.hpp"

namespace pdagen::tool {

using detail::none;

StackSteps::StackSteps(const FormGrammar& form, std::size_t most_work)
    : form_(form), most_work_(most_work), items_(form), brackets_(form), nullable_(nullable_rules(form)),
      outermost_(outermost_terminals(form, brackets_)), entries_(form.rules.size()), uses_(form.rules.size()) {
  for (const RuleId rule : form.rules.ids()) nodes_.push_back({index(rule), none});
  for (std::uint32_t terminal = 0; terminal <= form.terminals.size(); ++terminal) {
    TerminalSet single;
    single.insert(TerminalId{terminal});
    number_of(single);
  }
  no_terminals_ = number_of({});
  for (std::uint32_t item = 0; item != items_.size(); ++item)
    if (const auto next = items_[item].next; next && next->is_rule()) uses_[next->rule()].push_back(item + 1);
  for (const RuleId rule : form.rules.ids()) {
    TerminalSet singles;
    for (const std::uint32_t entry : items_.entries(rule)) {
      const DottedItem& item = items_[entry];
      if (item.next && item.next->is_terminal() && is_done(entry + 1) &&
          std::ranges::none_of(item.markers_and_guards(), &Symbol::is_guard))
        singles.insert(item.next->terminal());
      else
        entries_[rule].others.push_back(entry);
    }
    entries_[rule].single_terminals = number_of(singles);
  }
}

StackSteps::Stack StackSteps::at_start_of(RuleId rule, std::uint32_t alternative) {
  return push(items_.entries(rule)[alternative], index(rule));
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

std::optional<Symbol> StackSteps::next_symbol(Stack stack) const {
  return nodes_[stack].below == none || is_blur(nodes_[stack].top) ? std::nullopt : items_[nodes_[stack].top].next;
}

StackSteps::Stack StackSteps::node(std::uint32_t top, Stack below) {
  Stack* link = &nodes_[below].above;
  for (std::uint32_t bits = top; *link != none; bits /= 2) {
    if (nodes_[*link].top == top) return *link;
    link = &nodes_[*link].beside[bits % 2];
  }
  const Stack added = *link = static_cast<Stack>(nodes_.size());
  nodes_.push_back({top, below});
  return added;
}

bool StackSteps::is_done(std::uint32_t item) const {
  return !items_[item].next && std::ranges::none_of(items_[item].markers_and_guards(), &Symbol::is_guard);
}

// Finished alternatives are popped at once, so that stacks with the same future are the same.
StackSteps::Stack StackSteps::push(std::uint32_t item, Stack below) {
  return is_done(item) ? below : node(item, below);
}

std::uint32_t StackSteps::number_of(const TerminalSet& terminals) {
  const std::uint32_t set = sets_.number_of(terminals);
  if (set == members_.size()) members_.push_back(terminals.members());
  return set;
}

std::vector<StackSteps::Alike> StackSteps::alike_terminals(const std::vector<std::uint32_t>& sets, bool takes_all,
                                                           const TerminalSet* only) const {
  std::vector<std::uint32_t> group_of(form_.terminals.size() + 1);
  std::vector<std::uint32_t> split_to{0}; // For each group, the last one that has left it.
  for (const std::uint32_t set : sets) {
    const std::size_t first_new = split_to.size();
    for (const TerminalId terminal : members_[set]) {
      std::uint32_t& group = group_of[index(terminal)];
      if (split_to[group] < first_new) {
        split_to[group] = static_cast<std::uint32_t>(split_to.size());
        split_to.push_back(0);
      }
      group = split_to[group];
    }
  }
  std::vector<Alike> groups;
  std::map<std::pair<std::uint32_t, std::optional<int>>, std::size_t> numbers;
  for (std::uint32_t i = 0; i != group_of.size(); ++i) {
    const TerminalId terminal{i};
    if ((group_of[i] == 0 && !takes_all) || (only != nullptr && !only->contains(terminal))) continue;
    const auto opened = terminal != form_.end_of_input() ? std::optional(brackets_.of(terminal).net) : std::nullopt;
    const auto [number, is_new] = numbers.try_emplace({group_of[i], opened}, groups.size());
    if (is_new) groups.push_back({terminal});
    groups[number->second].terminals.insert(terminal);
  }
  return groups;
}

std::uint32_t StackSteps::without(std::uint32_t terminals, std::uint32_t forbidden) {
  if (!sets_[terminals].overlaps(sets_[forbidden])) return terminals;
  TerminalSet rest = sets_[terminals];
  rest.erase(sets_[forbidden]);
  return number_of(rest);
}

void StackSteps::go_to(Stack stack, const Place& from) {
  ++work_;
  pending_.push_back({nodes_[stack].top, nodes_[stack].below, from.leaves, from.doubtful, from.state});
}

void StackSteps::go_to(std::uint32_t item, Stack below, const Place& from) {
  if (is_done(item)) return go_to(below, from);
  ++work_;
  pending_.push_back({item, below, from.leaves, from.doubtful, from.state});
}

void StackSteps::add_step(Stack target, const Place& at, std::uint32_t terminals) {
  if (terminals != no_terminals_) found_.push_back({target, at.leaves, at.doubtful, terminals});
}

std::vector<StackSteps::Step> StackSteps::merged_steps() {
  std::ranges::sort(found_);
  std::vector<Step> merged;
  for (auto first = found_.begin(); first != found_.end();) {
    const auto last = std::upper_bound(first, found_.end(), Step{first->target, first->leaves, first->doubtful, none});
    merged.push_back(*first);
    if (first->terminals != last[-1].terminals) {
      TerminalSet all;
      for (const Step& step : std::span(first, last)) all.insert(sets_[step.terminals]);
      merged.back().terminals = number_of(all);
    }
    first = last;
  }
  return merged;
}

/// `visit` is shown each place once, but for the bottoms. The steps that it finds get the number that this returns.
template <class Visit> std::uint32_t StackSteps::walk(Place start, Visit visit) {
  pending_ = {start};
  found_.clear();
  seen_.clear();
  for (work_ = 0; !pending_.empty() && work_ <= most_work_;) {
    Place at = pending_.back();
    pending_.pop_back();
    if (!seen_.insert({at.top, at.below, 4 * at.state + (at.leaves ? 1U : 0U) + (at.doubtful ? 2U : 0U)})) continue;
    if (at.below != none) {
      visit(at);
      continue;
    }
    at.leaves = true;
    for (const std::uint32_t use : uses_[RuleId{at.top}]) go_to(use, index(items_[use].rule), at);
  }
  steps_.push_back(work_ > most_work_ ? Steps{{}, none} : Steps{merged_steps(), work_});
  return static_cast<std::uint32_t>(steps_.size() - 1);
}

void StackSteps::add_blurred_steps(const Place& at) {
  const Stack same = node(at.top, at.below);
  TerminalSet opening, closing, plain;
  for (const TerminalId terminal : form_.terminals.ids()) {
    if (at.top != bracket_blur && !outermost_[RuleId{at.top - items_.size()}].contains(terminal)) continue;
    const int net = brackets_.of(terminal).net;
    (net > 0 ? opening : net < 0 ? closing : plain).insert(terminal);
  }
  add_step(node(bracket_blur, same), at, without(number_of(opening), at.state));
  add_step(at.below, at, without(number_of(closing), at.state));
  add_step(same, at, without(number_of(plain), at.state));
}

void StackSteps::step_by_terminal(Place at) {
  if (is_blur(at.top)) {
    at.doubtful = true;
    add_blurred_steps(at);
    if (at.top != bracket_blur) go_to(at.below, at);
    return;
  }
  const DottedItem& item = items_[at.top];
  for (const Symbol symbol : item.markers_and_guards()) {
    if (!symbol.is_guard()) continue;
    TerminalSet more = sets_[at.state];
    if (more.insert(form_.guards[symbol.guard()].forbidden)) at.state = number_of(more);
    at.doubtful = at.doubtful || form_.guards[symbol.guard()].skips != 0;
  }
  if (!item.next) return go_to(at.below, at);
  // The end of input repeats for ever.
  const Stack rest = item.next == form_.end_of_input() ? node(at.top, at.below) : push(at.top + 1, at.below);
  if (item.next->is_terminal()) return add_step(rest, at, without(index(item.next->terminal()), at.state));
  const Entries& entries = entries_[item.next->rule()];
  for (const std::uint32_t entry : entries.others) go_to(entry, rest, at);
  add_step(rest, at, without(entries.single_terminals, at.state));
}

void StackSteps::step_to_closer(Place at) {
  if (at.top == bracket_blur) return add_step(at.below, at, number_of(brackets_.closers()));
  const std::optional<Symbol> next = is_blur(at.top) ? std::nullopt : items_[at.top].next;
  if (!next) return go_to(at.below, at);
  const int open = static_cast<int>(at.state);
  if (const Effect effect = brackets_.of(*next); open + effect.lowest >= 0) {
    at.state = static_cast<std::uint32_t>(open + effect.net);
    if (next != form_.end_of_input()) go_to(at.top + 1, at.below, at);
    return;
  }
  const Stack rest = push(at.top + 1, at.below);
  if (next->is_terminal()) return add_step(rest, at, index(next->terminal()));
  for (const std::uint32_t entry : items_.entries(next->rule())) go_to(entry, rest, at);
}

const StackSteps::Steps& StackSteps::by_terminal(Stack stack) {
  if (nodes_[stack].by_terminal == none) {
    const std::uint32_t steps = walk({nodes_[stack].top, nodes_[stack].below, false, false, no_terminals_},
                                     [&](const Place& at) { step_by_terminal(at); });
    nodes_[stack].by_terminal = steps;
  }
  return steps_[nodes_[stack].by_terminal];
}

const StackSteps::Steps& StackSteps::to_closer(Stack stack) {
  if (nodes_[stack].to_closer == none) {
    const std::uint32_t steps =
        walk({nodes_[stack].top, nodes_[stack].below, false, true, 0}, [&](const Place& at) { step_to_closer(at); });
    nodes_[stack].to_closer = steps;
  }
  return steps_[nodes_[stack].to_closer];
}

} // namespace pdagen::tool
