#include "analysis/chart.hpp"

#include "analysis/forest.hpp"

#include <pdagen/detail/errors/follow_cuts.hpp>
#include <pdagen/detail/key_table.hpp>

#include <deque>

namespace pdagen::tool {
namespace {

/// Note: the chart.
///
/// This is Earley's algorithm with one terminal of lookahead. A call is a rule at a position, with the items that wait
/// for it there. When a column is complete its items are counted, and all that later columns need is those counts. So
/// unless derivations are wanted, the forest holds one column, and calls that nothing can complete any more are freed.
class Chart {
public:
  enum class Goal { count, derivations };

  struct Waiter {
    Index place, call, node;
    Count count; ///< Set when its column closes.
  };
  /// The items that have just read a terminal. With it, a chart is a machine for CutFollower.
  using Stacks = std::vector<Waiter>;

  Chart(ViableItems& items, Goal goal, Budget& budget, std::size_t steps_a_token = 0)
      : items_(items), goal_(goal), budget_(budget), steps_a_token_(steps_a_token), nodes_(budget),
        shortcut_numbers_(budget) {}

  /// The item that has read the end of input, if there is one.
  Stacks parse(const Sentence& sentence, Index skips) {
    Stacks scanned = start(), after;
    for (Index position = 0; position <= sentence.size(); ++position) {
      budget_.reach_token(position);
      if (!advance(scanned, index(position < sentence.size() ? sentence[position] : items_.end_of_input()), skips,
                   after))
        return {};
      scanned.swap(after);
      collect_garbage(&scanned, 1);
    }
    return scanned;
  }

  static Stacks start() { return {{none, none, none, Count()}}; }
  static Stacks no_stacks() { return {}; }
  static void merge(Stacks& into, const Stacks& more) { into.insert(into.end(), more.begin(), more.end()); }

  /// Fills the column of one position.
  bool advance(const Stacks& scanned, Index terminal, Index skips, Stacks& after) {
    budget_.grant(steps_a_token_);
    open_column({TerminalId{terminal}, skips});
    for (const Waiter& item : scanned)
      if (item.place == none)
        advance_to(DottedItems::start, none, {});
      else
        advance_to(item.place + 1, item.call, {item.node, none, &item.count});
    for (Index node = first_node_; node < forest_.size(); ++node) process(node);
    close_column();
    after.swap(scanning_);
    return !after.empty();
  }

  void collect_garbage(const Stacks* kept, std::size_t count) {
    if (goal_ == Goal::count && serial_ - last_collection_ >= std::max(fewest_calls_to_collect, calls_.size() / 2))
      collect_calls({kept, count});
  }

  Forest& forest() { return forest_; }

private:
  struct Call {
    std::vector<Waiter> waiters;
    std::uint64_t serial = 0;
    Index empty_phrase = none;
  };
  /// Completing some call does nothing but complete this one, in `factor` ways.
  struct Shortcut {
    Index call;
    Count factor;
  };
  enum KeyKind : Index { node_key, call_key };
  static constexpr std::size_t shortcut_spacing = 8, fewest_calls_to_collect = 1024;

  void open_column(Lookahead next) {
    next_ = next;
    scanning_.clear();
    nodes_.clear();
    new_calls_.clear();
    factors_.clear();
    if (goal_ == Goal::count) forest_.clear();
    first_node_ = forest_.size();
    first_serial_ = serial_;
  }

  void close_column() {
    if (goal_ == Goal::count) {
      for (const Index call : new_calls_)
        for (Waiter& waiter : calls_[call].waiters) waiter.count = forest_.count(waiter.node, budget_);
      for (Waiter& item : scanning_) item.count = forest_.count(item.node, budget_);
    }
  }

  bool is_new(Index call) const { return calls_[call].serial >= first_serial_; }

  void add(Index place, Index call, Forest::Way way) {
    budget_.step();
    Index node = nodes_.find({place, call, node_key});
    if (node == none) {
      nodes_.insert({place, call, node_key}, node = forest_.size());
      forest_.add_node(place, call);
    }
    forest_.add_way(node, way);
  }

  void advance_to(Index place, Index call, Forest::Way way) {
    if (items_.admits(place, next_)) add(place, call, way);
  }

  void process(Index node) {
    const Index place = forest_[node].place, call = forest_[node].call;
    if (place == none) return resume_waiters(call, node);
    const std::optional<Symbol> next = items_[place].next;
    if (!next) return complete(call, node);
    if (next->is_terminal()) return scanning_.push_back({place, call, node, Count()});
    Call& called = calls_[call_of(next->rule())];
    budget_.borrow(sizeof(Waiter));
    called.waiters.push_back({place, call, node, Count()});
    if (called.empty_phrase != none) advance_to(place + 1, call, {node, called.empty_phrase});
  }

  void resume_waiters(Index call, Index phrase) {
    const bool empty = is_new(call);
    if (empty) calls_[call].empty_phrase = phrase;
    for (const Waiter& waiter : calls_[call].waiters)
      advance_to(waiter.place + 1, waiter.call, {waiter.node, phrase, empty ? nullptr : &waiter.count});
  }

  Index call_of(RuleId rule) {
    if (const Index known = nodes_.find({index(rule), 0, call_key}); known != none) return known;
    if (free_calls_.empty()) {
      free_calls_.push_back(static_cast<Index>(calls_.size()));
      budget_.borrow(sizeof(Call));
      calls_.emplace_back();
    }
    const Index call = free_calls_.back();
    free_calls_.pop_back();
    calls_[call].serial = serial_++;
    calls_[call].empty_phrase = none;
    new_calls_.push_back(call);
    nodes_.insert({index(rule), 0, call_key}, call);
    for (const Index place : items_.entries(rule, next_)) add(place, call, {});
    return call;
  }

  void complete(Index call, Index item) {
    if (goal_ == Goal::derivations || is_new(call)) return add(none, call, {none, item});
    Shortcut shortcut = shortcut_from(call);
    add(none, shortcut.call,
        {none, item, shortcut.factor.is_one() ? nullptr : &factors_.emplace_back(std::move(shortcut.factor))});
  }

  /// The call's one waiter that the next terminal allows, if that is then complete itself.
  const Waiter* tail_caller(Index call) const {
    const Waiter* only = nullptr;
    for (const Waiter& waiter : calls_[call].waiters) {
      const Index place = waiter.place + 1;
      if (!items_.admits(place, next_)) continue;
      if (only != nullptr || items_[place].next || calls_[waiter.call].serial >= calls_[call].serial) return nullptr;
      only = &waiter;
    }
    return only;
  }

  /// Right recursion would complete all its open calls at every position. Remembering where such a chain leads makes
  /// that linear (Leo, 1991).
  Shortcut shortcut_from(Index call) {
    Shortcut shortcut{call, Count(1)};
    chain_.clear();
    while (const Waiter* caller = tail_caller(shortcut.call)) {
      if (const Index known = shortcut_numbers_.find({shortcut.call, index(next_.terminal), next_.skips});
          known != none) {
        shortcut = shortcuts_[known];
        break;
      }
      budget_.step();
      chain_.emplace_back(shortcut.call, &caller->count);
      shortcut.call = caller->call;
    }
    for (std::size_t i = chain_.size(); i-- > 0;) {
      Count factor;
      budget_.step(shortcut.factor.steps_to_multiply(*chain_[i].second));
      factor.add_product(shortcut.factor, *chain_[i].second);
      shortcut.factor = std::move(factor);
      // Big factors all along a chain would take quadratic memory.
      if ((chain_.size() - i) % shortcut_spacing != 0 || (shortcut.factor.is_big() && i >= shortcut_spacing)) continue;
      shortcut_numbers_.insert({chain_[i].first, index(next_.terminal), next_.skips},
                               static_cast<Index>(shortcuts_.size()));
      shortcuts_.push_back(shortcut);
    }
    return shortcut;
  }

  void collect_calls(std::span<const Stacks> kept) {
    std::vector<bool> live(calls_.size());
    std::vector<Index> pending;
    const auto keep = [&](const std::vector<Waiter>& waiters) {
      for (const Waiter& waiter : waiters) {
        if (waiter.call == none || live[waiter.call]) continue;
        live[waiter.call] = true;
        pending.push_back(waiter.call);
      }
    };
    std::ranges::for_each(kept, keep);
    while (!pending.empty()) {
      const Index call = pending.back();
      pending.pop_back();
      keep(calls_[call].waiters);
    }
    free_calls_.clear();
    for (Index call = 0; call < calls_.size(); ++call) {
      if (live[call]) continue;
      budget_.give_back(calls_[call].waiters.size() * sizeof(Waiter));
      calls_[call].waiters.clear();
      free_calls_.push_back(call);
    }
    shortcut_numbers_.clear();
    shortcuts_.clear();
    last_collection_ = serial_;
  }

  ViableItems& items_;
  Goal goal_;
  Budget& budget_;
  std::size_t steps_a_token_;
  Forest forest_;
  std::vector<Call> calls_;
  std::vector<Index> free_calls_;
  std::uint64_t serial_ = 0, last_collection_ = 0;

  // Of the current column.
  Lookahead next_{};
  Index first_node_ = 0;
  std::uint64_t first_serial_ = 0;
  detail::KeyTable nodes_;
  std::vector<Index> new_calls_;
  Stacks scanning_;
  std::deque<Count> factors_;

  detail::KeyTable shortcut_numbers_;
  std::vector<Shortcut> shortcuts_;
  std::vector<std::pair<Index, const Count*>> chain_;
};

Count total_of(const Chart::Stacks& accepted) {
  Count total;
  for (const Chart::Waiter& each : accepted) total.add_product(each.count, Count(1));
  return total;
}

} // namespace

Count ChartParser::count(const Sentence& sentence, Budget& budget) {
  return total_of(Chart(items_, Chart::Goal::count, budget).parse(sentence, none));
}

Count ChartParser::count(detail::TokenReader& reader, Budget& budget, Rejection& rejection, std::size_t steps_a_token) {
  Chart chart(items_, Chart::Goal::count, budget, steps_a_token);
  detail::CutFollower cuts(chart, reader, budget, rejection.partners);
  if (cuts.run()) return total_of(cuts.accepted());
  rejection.mishap = cuts.mishap();
  for (Index terminal = 0; terminal <= index(items_.end_of_input()); ++terminal)
    if (cuts.could_take(terminal)) rejection.expected.insert(TerminalId{terminal});
  return Count();
}

bool ChartParser::accepts(const Sentence& sentence, std::size_t most_steps) {
  Budget budget = budget_of(most_steps);
  try {
    return !count(sentence, budget).is_zero();
  } catch (const OverLimit&) {
    return false;
  }
}

std::vector<Sequence> ChartParser::derivations(const Sentence& sentence, Budget& budget) {
  std::vector<Sequence> found;
  for (const Index skips : {Index{0}, none - 1}) {
    Chart chart(items_, Chart::Goal::derivations, budget);
    const Chart::Stacks accepted = chart.parse(sentence, skips);
    if (!accepted.empty()) found = chart.forest().derivations(items_, accepted.front().node, budget);
    if (found.size() > 1 || !items_.tests_skips()) break;
  }
  return found;
}

} // namespace pdagen::tool
