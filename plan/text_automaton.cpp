#include "plan/text_automaton.hpp"

#include "grammar/numbering.hpp"
#include "plan/text_stacks.hpp"

#include <deque>
#include <set>
#include <unordered_set>

namespace pdagen::tool {
namespace {

using detail::FrameStep;
using detail::Index;
using detail::TextTables;

constexpr std::size_t most_text_cells = 500'000, most_text_links = 100'000;
/// Between these, the work grows with the grammar's symbols times its tokens. More is lost on a small, wild grammar.
constexpr std::size_t least_text_work = 500'000, most_text_work = 30'000'000, text_work_a_cell = 100;
constexpr Index most_uncut_nesting = 3;

/// A stack, which stands on each part of the frame under it that has this `base`.
struct StackOnFrame {
  TextStacks::Stack stack;
  Index base;
  auto operator<=>(const StackOnFrame&) const = default;
};
using StackList = std::vector<StackOnFrame>;
using LinkList = std::vector<std::pair<Index, Index>>;

struct FramePart {
  StackOnFrame bottom;
  Index base; ///< Of the tops that stand on it.
  auto operator<=>(const FramePart&) const = default;
};

/// A grammar gets the first of these that fits the budget. Seams save states, but pushes and pops cost time.
constexpr std::size_t flat_sizes[] = {TextStacks::any_size, 4};

class TextAutomatonBuilder {
public:
  TextAutomatonBuilder(const detail::Tables& tables, std::size_t flat_size)
      : tables_(tables), width_(tables.first_rule + 1), stacks_(tables, flat_size), steps_(FrameStep::first_free) {}

  std::optional<TextTablesData> run() {
    frame_of({}); // What lies under the start.
    reach(states_.number_of({{stacks_.start(), 0}}), 0);
    for (; !due_.empty(); due_.pop_front()) {
      visit(due_.front().first, due_.front().second);
      if (is_too_large()) return std::nullopt;
    }
    return finish();
  }

private:
  struct Step {
    Index pushed = detail::none, next = 0, links = 0;
    const StackList* tops = nullptr; ///< Of a pop.
    std::map<Index, Index> returns;  ///< By the frame.
  };
  struct Frame {
    std::set<Index> under, resumed; ///< The frames that it can lie on, and the targets after it is popped.
  };

  static constexpr Index target_of_step(std::size_t step) { return TextTables::first_step + static_cast<Index>(step); }

  bool is_too_large() const {
    return states_.size() >= TextTables::first_step || steps_.size() >= TextTables::first_step ||
           std::size_t{states_.size()} * width_ + 2 * return_cells_ > most_text_cells ||
           data_.links.size() > most_text_links ||
           stacks_.work() + work_ >
               std::min(most_text_work, least_text_work + text_work_a_cell * width_ * tables_.code.size);
  }

  Index frame_of(std::vector<FramePart> parts) {
    const Index number = parts_.number_of(std::move(parts));
    frames_.resize(parts_.size());
    return number;
  }

  void reach(Index target, Index frame) {
    ++work_;
    if (reached_.insert(std::uint64_t{target} << 32 | frame).second) due_.emplace_back(target, frame);
  }

  /// Finds what can follow where `frame` is the last one pushed.
  void visit(Index target, Index frame) {
    if (target < TextTables::first_step) {
      while (rows_.size() <= target && !is_too_large()) add_row();
      if (target < rows_.size())
        for (const Index next : successors_[target]) reach(next, frame);
      return;
    }
    const Index number = target - TextTables::first_step, pushed = steps_[number].pushed;
    if (number < FrameStep::first_free) return;
    if (pushed != detail::none) {
      reach(steps_[number].next, pushed);
      if (frames_[pushed].under.insert(frame).second)
        for (const Index next : frames_[pushed].resumed) reach(next, frame);
      return;
    }
    const detail::FrameReturn back = pop(*steps_[number].tops, parts_[frame]);
    const auto [known, is_new] = returns_.try_emplace({back.target, back.links}, data_.returns.size());
    if (is_new) data_.returns.push_back(back);
    steps_[number].returns[frame] = known->second;
    ++return_cells_;
    const Index next = back.target;
    if (frames_[frame].resumed.insert(next).second)
      for (const Index under : frames_[frame].under) reach(next, under);
  }

  void add_if_new(StackOnFrame stack, std::pair<Index, Index> link, StackList& list, LinkList& links) {
    work_ += list.size() / 8;
    if (std::ranges::find(list, stack) != list.end()) return;
    list.push_back(stack);
    links.push_back(link);
  }

  Index first_of(const LinkList& links) {
    const auto [known, is_new] = link_lists_.try_emplace(links, data_.links.size());
    for (std::size_t i = 0; is_new && i != links.size(); ++i) data_.links.push_back({links[i].first, links[i].second});
    return known->second;
  }

  detail::FrameReturn pop(const StackList& tops, const std::vector<FramePart>& parts) {
    StackList whole;
    LinkList links;
    for (Index part = 0; part != parts.size(); ++part)
      for (Index i = 0; i != tops.size(); ++i)
        if (const auto [bottom, base] = parts[part]; tops[i].base == base)
          add_if_new({stacks_.joined(tops[i].stack, bottom.stack), bottom.base}, {i, part}, whole, links);
    return {target_for(whole), first_of(links)};
  }

  Index target_for(const StackList& list) {
    work_ += 8 * list.size();
    const auto [known, is_new] = targets_.try_emplace(list);
    if (!is_new) return known->second;
    if (std::ranges::any_of(list, [&](StackOnFrame each) { return stacks_.can_vanish(each.stack); }))
      return known->second = add_step({.tops = &known->first});
    const std::optional<Step> step = push(list);
    return known->second = step ? add_step(*step) : state_for(list);
  }

  /// Neighbours with the same bottom make a part of the frame. They stay together whatever is read, and parts with the
  /// same tops go on alike. None if some stack cannot be cut.
  std::optional<Step> push(const StackList& list) {
    struct Run {
      StackOnFrame bottom;
      Index first;
      std::vector<TextStacks::Stack> tops;
    };
    std::vector<Run> runs;
    for (Index i = 0; i != list.size(); ++i) {
      const auto [top, bottom] = stacks_.cut(list[i].stack);
      if (top == TextStacks::empty) return std::nullopt;
      if (runs.empty() || runs.back().bottom != StackOnFrame{bottom, list[i].base})
        runs.push_back({{bottom, list[i].base}, i});
      runs.back().tops.push_back(top);
    }
    StackList tops;
    LinkList links;
    std::vector<FramePart> parts;
    std::map<std::vector<TextStacks::Stack>, std::pair<Index, Index>> shared; // Their base, and their place in `tops`.
    for (const Run& run : runs) {
      const auto [entry, is_new] = shared.try_emplace(run.tops, shared.size(), tops.size());
      const auto [base, place] = entry->second;
      for (std::size_t i = 0; is_new && i != run.tops.size(); ++i) tops.push_back({run.tops[i], base});
      parts.push_back({run.bottom, base});
      links.emplace_back(run.first - place, 0);
    }
    return Step{frame_of(std::move(parts)), state_for(tops), first_of(links)};
  }

  Index add_step(Step step) {
    steps_.push_back(std::move(step));
    return target_of_step(steps_.size() - 1);
  }

  Index state_for(const StackList& list) {
    const auto is_deep = [&](StackOnFrame each) { return stacks_.nesting(each.stack) > most_uncut_nesting; };
    return std::ranges::any_of(list, is_deep) ? target_of_step(FrameStep::give_up) : states_.number_of(list);
  }

  void add_row() {
    const StackList& from = states_[static_cast<Index>(rows_.size())];
    std::vector<Index> row(width_, target_of_step(FrameStep::reject)), first_links(tables_.end_token() + 1);
    row.back() = target_of_step(FrameStep::decode);
    StackList list;
    LinkList links;
    for (Index token = 0; token <= tables_.end_token(); ++token) {
      list.clear();
      links.clear();
      for (Index i = 0; i != from.size(); ++i)
        for (const auto [stack, way] : stacks_.steps(from[i].stack, token))
          add_if_new({stack, from[i].base}, {i, way}, list, links);
      if (list.empty()) continue;
      row[token] = token == tables_.end_token() ? target_of_step(FrameStep::accept) : target_for(list);
      first_links[token] = first_of(links);
    }
    const auto [known, is_new] = link_rows_.try_emplace(first_links, data_.first_links.size());
    if (is_new) data_.first_links.insert(data_.first_links.end(), first_links.begin(), first_links.end());
    data_.link_rows.push_back(known->second);
    successors_.emplace_back(row.begin(), row.end());
    rows_.push_back(std::move(row));
  }

  TextTablesData finish() {
    data_.states = static_cast<Index>(rows_.size());
    for (Index token = 0; token != width_; ++token)
      for (const std::vector<Index>& row : rows_) data_.targets.push_back(static_cast<std::uint16_t>(row[token]));
    std::vector<ListedRow> rows(steps_.size());
    for (std::size_t i = 0; i != steps_.size(); ++i)
      for (const auto& [frame, back] : steps_[i].returns) rows[i].entries.push_back({frame, back});
    const SparseTable table = interleave(rows, parts_.size());
    for (const detail::Cell cell : table.cells) data_.return_cells.push_back(static_cast<Index>(cell >> 32));
    for (std::size_t i = 0; i != steps_.size(); ++i)
      data_.steps.push_back(
          {steps_[i].pushed, steps_[i].tops != nullptr ? table.rows[i].base : steps_[i].next, steps_[i].links});
    data_.choices = stacks_.choices();
    return std::move(data_);
  }

  const detail::Tables& tables_;
  Index width_;
  TextStacks stacks_;
  Numbering<StackList> states_;
  Numbering<std::vector<FramePart>> parts_; ///< Of each frame.
  std::map<StackList, Index> targets_;
  std::vector<std::vector<Index>> rows_;
  std::vector<std::set<Index>> successors_;
  std::vector<Step> steps_;
  std::vector<Frame> frames_;
  std::unordered_set<std::uint64_t> reached_;
  std::deque<std::pair<Index, Index>> due_;
  std::map<LinkList, Index> link_lists_;
  std::map<std::vector<Index>, Index> link_rows_;
  std::map<std::pair<Index, Index>, Index> returns_;
  std::size_t work_ = 0, return_cells_ = 0;
  TextTablesData data_;
};

void add_alphabet(const Lexicon& lexicon, const detail::Tables& tables, TextTablesData& data) {
  std::map<char32_t, Index> tokens{{0, tables.bad_token()}};
  for (const LexerRule& rule : lexicon.rules)
    for (const auto [first, last] : (rule.literal ? rule.pattern.parts.front() : rule.pattern).ranges) {
      tokens[first] = index(rule.terminal.value_or(TerminalId{}));
      tokens.try_emplace(last + 1, tables.bad_token());
    }
  for (const auto& [first, token] : tokens) {
    data.bounds.push_back(first);
    data.bound_tokens.push_back(token);
  }
  for (char32_t byte = 0; byte <= 0xFF; ++byte)
    data.byte_tokens.push_back(static_cast<std::uint16_t>(
        byte < 0x80 || lexicon.bytes ? std::prev(tokens.upper_bound(byte))->second : tables.first_rule));
}

} // namespace

TextTablesData build_text_automaton(const Lexicon& lexicon, const detail::Tables& tables) {
  if (!lexicon.leaf || tables.guards.size != 0 || tables.first_rule >= TextTables::first_step) return {};
  for (const std::size_t flat_size : flat_sizes) {
    std::optional<TextTablesData> data = TextAutomatonBuilder(tables, flat_size).run();
    if (!data) continue;
    add_alphabet(lexicon, tables, *data);
    return std::move(*data);
  }
  return {};
}

bool reads_every_text(const TextTablesData& automaton) {
  constexpr Index give_up = TextTables::first_step + FrameStep::give_up;
  const auto leads_there = [](const FrameStep& step) { return step.pushed != detail::none && step.next == give_up; };
  return automaton.states != 0 && std::ranges::count(automaton.targets, give_up) == 0 &&
         std::ranges::none_of(automaton.steps, leads_there) &&
         std::ranges::count(automaton.returns, give_up, &detail::FrameReturn::target) == 0;
}

} // namespace pdagen::tool
