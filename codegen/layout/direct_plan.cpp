#include "codegen/layout/direct_plan.hpp"

#include "codegen/layout/direct_runs.hpp"
#include "pdagen/detail/lex/characters.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <set>

namespace pdagen::tool {
namespace {

using detail::Index;
using detail::LexerAction;
using detail::none;
using detail::ScannerTables;

/// Compile time grows faster than the size of a function, and states far from the start are seldom reached.
constexpr std::size_t most_direct_states = 256;
/// As many as "any character" needs. Classes such as `\p{L}` need hundreds of states, and stay in the table.
constexpr std::size_t most_wide_branches = 8;

unsigned first_of(const Bytes& bytes) {
  unsigned byte = 0;
  while (!bytes[byte]) ++byte;
  return byte;
}

/// Visits what can be reached from the given states, each once, for as long as `visit` returns true.
template <class Visit> void walk(const TokenAutomaton& automaton, std::vector<Index> pending, Visit visit) {
  std::vector<bool> seen(automaton.state_count());
  while (!pending.empty()) {
    const Index state = pending.back();
    pending.pop_back();
    if (state == ScannerTables::dead || seen[state / automaton.row_width]) continue;
    seen[state / automaton.row_width] = true;
    if (!visit(state)) return;
    const auto row = automaton.rows.begin() + state;
    std::unique_copy(row + ScannerTables::first_class_column, row + automaton.row_width, std::back_inserter(pending));
  }
}

class Planner {
public:
  explicit Planner(const TokenAutomaton& automaton) : automaton_(automaton), tables_(automaton.tables()) {}

  DirectPlan plan(bool fused) {
    for (Index number = 0; number != automaton_.mode_starts.size(); ++number) {
      DirectMode& mode =
          plan_.modes.emplace_back(DirectMode{white_space_of(tables_, number), names_of(tables_, number)});
      mode.starts = branches_of(automaton_.mode_starts[number]);
      std::erase_if(mode.starts, [&](const DirectBranch& branch) { return (branch.bytes & mode.white_space).any(); });
    }
    choose_states();
    find_stops();
    for (auto& [number, state] : plan_.states) {
      state.may_overrun = may_overrun(number);
      find_passing_bytes(number, state);
    }
    join_literals();
    // After `more`, a token may begin with any byte.
    fused = fused && !plan_.has_modes() && std::ranges::none_of(automaton_.actions, &LexerAction::more);
    for (Index number = 0; number != plan_.modes.size(); ++number) {
      find_first_tokens(plan_.modes[number], fused);
      find_short_tokens(plan_.modes[number]);
      find_next_modes(number);
    }
    return std::move(plan_);
  }

private:
  Index action_in(Index state) const { return automaton_.rows[state + ScannerTables::action_column]; }

  static bool is_simple(const LexerAction& action) { return !action.runs_on() && !action.depends_on_next(); }

  /// In the order of their first bytes.
  std::vector<DirectBranch> branches_of(Index state) const {
    std::vector<DirectBranch> branches;
    for (unsigned byte = 0; byte != 256; ++byte) {
      const Index target = tables_.next(state, static_cast<detail::Byte>(byte));
      if (target == ScannerTables::dead) continue;
      auto branch = std::ranges::find(branches, target, &DirectBranch::target);
      if (branch == branches.end()) branch = branches.insert(branch, {{}, target});
      branch->bytes.set(byte);
    }
    return branches;
  }

  /// Whether the continuation bytes from `first` to `last`, and then any `more` of them, lead to `goal`.
  bool all_lead_to(Index goal, Index state, unsigned first, unsigned last, unsigned more) const {
    const Index next = tables_.next(state, static_cast<detail::Byte>(first));
    for (unsigned byte = first; byte <= last; ++byte)
      if (tables_.next(state, static_cast<detail::Byte>(byte)) != next) return false;
    return more == 0 ? next == goal : all_lead_to(goal, next, 0x80, 0xBF, more - 1);
  }

  bool loops_on_wide(Index state) const {
    for (unsigned lead = 0xC2; lead <= 0xF4; ++lead) {
      const unsigned first = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
      const unsigned last = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
      const unsigned more = lead < 0xE0 ? 0 : lead < 0xF0 ? 1 : 2;
      if (!all_lead_to(state, tables_.next(state, static_cast<detail::Byte>(lead)), first, last, more)) return false;
    }
    return !automaton_.bytes;
  }

  /// Breadth first, so that the states of short tokens get code.
  void choose_states() {
    std::deque<Index> pending;
    for (DirectMode& mode : plan_.modes) admit_targets(mode.starts, "", pending);
    for (; !pending.empty(); pending.pop_front()) {
      DirectState& state = plan_.states.at(pending.front());
      for (const DirectBranch& branch : branches_of(pending.front())) {
        if (branch.target == pending.front())
          state.loop = branch.bytes;
        else
          state.branches.push_back(branch);
      }
      state.loops_on_wide = state.loop.any() && loops_on_wide(pending.front());
      if (state.loops_on_wide) std::erase_if(state.branches, [](const auto& branch) { return is_wide(branch.bytes); });
      const detail::Leap& leap = automaton_.leaps[automaton_.rows[pending.front() + ScannerTables::leap_column]];
      if (leap.has_pair()) state.leap = leap;
      admit_targets(state.branches, state.example, pending);
    }
  }

  /// Adds the targets to the plan while there is room, and merges the branches to the others.
  void admit_targets(std::vector<DirectBranch>& branches, const std::string& example, std::deque<Index>& pending) {
    const auto wide_count = std::ranges::count_if(branches, is_wide, &DirectBranch::bytes);
    const bool too_wide = !automaton_.bytes && static_cast<std::size_t>(wide_count) > most_wide_branches;
    Bytes left_over;
    for (const DirectBranch& branch : branches) {
      const bool known = plan_.states.contains(branch.target);
      if ((too_wide && is_wide(branch.bytes)) || (!known && plan_.states.size() == most_direct_states)) {
        left_over |= branch.bytes;
      } else if (!known) {
        const Bytes visible = branch.bytes >> '!' << '!';
        plan_.states[branch.target].example =
            example + static_cast<char>(first_of(visible.any() ? visible : branch.bytes));
        pending.push_back(branch.target);
      }
    }
    std::erase_if(branches, [&](const DirectBranch& branch) { return (branch.bytes & left_over).any(); });
    if (left_over.any()) branches.push_back({left_over, none});
  }

  /// Passes each state's stop on to its targets. Where two ways to a state disagree, only the Scanner can tell.
  void find_stops() {
    std::vector<std::pair<Index, DirectStop>> pending;
    for (const DirectMode& mode : plan_.modes)
      for (const DirectBranch& branch : mode.starts) pending.emplace_back(branch.target, DirectStop{});
    std::set<Index> reached;
    while (!pending.empty()) {
      const auto [number, before] = pending.back();
      pending.pop_back();
      if (number == none) continue;
      DirectState& state = plan_.states.at(number);
      const DirectStop stop = stop_after(before, number);
      const bool is_new = reached.insert(number).second;
      if (!is_new && (stop == state.stop || state.stop.kind == DirectStop::Kind::hand_over)) continue;
      state.stop = is_new ? stop : DirectStop{DirectStop::Kind::hand_over};
      if (state.loop.any()) pending.emplace_back(number, state.stop);
      for (const DirectBranch& branch : state.branches) pending.emplace_back(branch.target, state.stop);
    }
  }

  DirectStop stop_after(DirectStop before, Index state) const {
    const Index action = action_in(state);
    if (action == 0)
      before.distance += before.kind == DirectStop::Kind::accept ? 1 : 0;
    else if (is_simple(automaton_.actions[action]))
      return {DirectStop::Kind::accept, action};
    return action == 0 ? before : DirectStop{DirectStop::Kind::hand_over};
  }

  /// The match that stands in a state before a character of one byte.
  Index action_before(Index state, unsigned byte) const {
    Index number = action_in(state);
    while (number != 0 && !passes_test(tables_, automaton_.actions[number], {byte, 1, true}))
      number = automaton_.actions[number].otherwise;
    return number;
  }

  /// Of the matches that can stand, the one that does so before the most bytes.
  void find_passing_bytes(Index number, DirectState& state) const {
    if (!automaton_.actions[action_in(number)].depends_on_next()) return;
    std::map<Index, Bytes> standing;
    for (unsigned byte = 0; byte != (automaton_.bytes ? 256 : 0x80); ++byte)
      standing[action_before(number, byte)].set(byte);
    for (const auto& [action, bytes] : standing)
      if (action != 0 && !automaton_.actions[action].runs_on() && bytes.count() > state.passing.count())
        state.passing = bytes, state.passed = action;
  }

  /// Whether the next piece will begin here or later, whatever follows and whatever gives way.
  bool has_sure_match(Index state) const {
    for (Index number = action_in(state); number != 0; number = automaton_.actions[number].otherwise) {
      const LexerAction& action = automaton_.actions[number];
      if (!action.depends_on_next() && !tables_.is_soft(action.token)) return true;
    }
    return false;
  }

  /// Whether the state lies on a cycle of states in none of which a match is sure.
  bool may_overrun(Index origin) const {
    std::set<Index> seen;
    for (std::vector<Index> pending = {origin}; !pending.empty();) {
      const Index number = pending.back();
      pending.pop_back();
      if (number == none || !seen.insert(number).second) continue;
      const DirectState& state = plan_.states.at(number);
      if (has_sure_match(number) || state.stop.kind == DirectStop::Kind::fail) continue;
      if (number == origin && state.loop.any()) return true;
      for (const DirectBranch& branch : state.branches) {
        if (branch.target == origin) return true;
        pending.push_back(branch.target);
      }
    }
    return false;
  }

  static bool takes_one_byte(const DirectState& state) {
    return state.branches.size() == 1 && state.branches[0].bytes.count() == 1 && state.branches[0].target != none;
  }

  /// A row of states that match nothing and take one byte each becomes one comparison.
  void join_literals() {
    const std::map<Index, DirectState> apart = plan_.states;
    for (auto& [number, state] : plan_.states) {
      if (!takes_one_byte(state)) continue;
      std::string literal(1, static_cast<char>(first_of(state.branches[0].bytes)));
      Index& target = state.branches[0].target;
      while (literal.size() < 16 && action_in(target) == 0 && apart.at(target).loop.none() &&
             takes_one_byte(apart.at(target))) {
        literal += static_cast<char>(first_of(apart.at(target).branches[0].bytes));
        target = apart.at(target).branches[0].target;
      }
      if (literal.size() > 1) state.literal = literal;
    }
  }

  /// The token of every match from this state on, or `none`.
  Index only_token(Index from) const {
    std::optional<Index> token;
    walk(automaton_, {from}, [&](Index state) {
      if (action_in(state) == 0) return true;
      const LexerAction& action = automaton_.actions[action_in(state)];
      const bool agrees = is_simple(action) && action.keywords == none && token.value_or(action.token) == action.token;
      token = agrees ? action.token : none;
      return token != none;
    });
    return token.value_or(none);
  }

  /// The tokens that can begin with these bytes, or be keywords.
  std::set<Index> tokens_behind(const Bytes& first_bytes) const {
    std::set<Index> tokens;
    for (const detail::Keyword& keyword : automaton_.keywords)
      if (keyword.length != 0) tokens.insert(keyword.token);
    std::vector<Index> states;
    for (const DirectBranch& branch : branches_of(automaton_.mode_starts[0]))
      if ((branch.bytes & first_bytes).any()) states.push_back(branch.target);
    walk(automaton_, states, [&](Index state) {
      for (Index action = action_in(state); action != 0; action = automaton_.actions[action].otherwise)
        tokens.insert(automaton_.actions[action].token);
      return true;
    });
    return tokens;
  }

  /// A token stays unread only if all its first bytes name it, so that `finish` knows from the token what is left to
  /// do.
  void find_first_tokens(DirectMode& mode, bool fused) {
    std::map<Index, std::vector<DirectBranch>> naming;
    for (const DirectBranch& branch : mode.starts)
      naming[branch.target == none ? none : only_token(branch.target)].push_back(branch);
    Bytes open_bytes = mode.white_space;
    for (const DirectBranch& branch : naming[none]) open_bytes |= branch.bytes;
    const std::set<Index> read_at_once = fused ? tokens_behind(open_bytes) : std::set<Index>();

    mode.first_bytes.assign(256, {automaton_.terminal_count + 1});
    name(mode, open_bytes, none);
    const auto is_whole = [&](const DirectBranch& branch) { return plan_.states.at(branch.target).is_last(); };
    for (const auto& [token, branches] : naming) {
      if (token == none) continue;
      const bool unread = fused && !read_at_once.contains(token) && !std::ranges::all_of(branches, is_whole);
      if (unread) plan_.unread[token] = branches;
      for (const DirectBranch& branch : branches) name(mode, branch.bytes, unread || is_whole(branch) ? token : none);
    }
    std::erase_if(mode.starts,
                  [&](const DirectBranch& branch) { return mode.first_bytes[first_of(branch.bytes)].token != none; });
  }

  /// Lets a first byte that is a whole token name it, unless the second byte goes on. Bits are shared if they run out.
  void find_short_tokens(DirectMode& mode) const {
    constexpr unsigned spare_bits = 15;
    unsigned count = 0;
    for (const DirectBranch& branch : mode.starts) {
      const Index token = whole_token_in(branch.target);
      if (token == none) {
        name(mode, branch.bytes, none, detail::FirstByte::always);
        continue;
      }
      const auto bit = static_cast<std::uint16_t>(2U << count++ % spare_bits);
      name(mode, branch.bytes, token, bit);
      for (const DirectBranch& second : branches_of(branch.target))
        for (unsigned byte = 0; byte != 256; ++byte) mode.first_bytes[byte].follows |= second.bytes[byte] ? bit : 0;
    }
  }

  /// The token that the text is if it ends in this state, or `none`. Not for a loop, where it is unlikely to end.
  Index whole_token_in(Index state) const {
    if (state == none || action_in(state) == 0 || plan_.states.at(state).loop.any()) return none;
    const LexerAction& action = automaton_.actions[action_in(state)];
    return is_simple(action) && action.keywords == none ? action.token : none;
  }

  void find_next_modes(Index number) {
    DirectMode& mode = plan_.modes[number];
    for (unsigned byte = 0; byte != 256; ++byte) {
      const Index state = tables_.next(automaton_.mode_starts[number], static_cast<detail::Byte>(byte));
      const Index next = automaton_.actions[action_in(state)].next_mode;
      mode.next_modes.push_back(next != none && mode.first_bytes[byte].token != none ? next : number);
    }
    if (std::ranges::count(mode.next_modes, number) == 256) mode.next_modes.clear();
  }

  static void name(DirectMode& mode, const Bytes& bytes, Index token, std::uint16_t unless = 0) {
    for (unsigned byte = 0; byte != 256; ++byte)
      if (bytes[byte]) mode.first_bytes[byte] = {token, unless, mode.first_bytes[byte].follows};
  }

  const TokenAutomaton& automaton_;
  const ScannerTables tables_;
  DirectPlan plan_;
};

} // namespace

DirectPlan plan_direct_lexer(const TokenAutomaton& automaton, bool fused) { return Planner(automaton).plan(fused); }

std::vector<Index> states_behind(const DirectPlan& plan, const std::vector<DirectBranch>& branches) {
  std::vector<Index> states;
  std::set<Index> seen = {none};
  for (std::vector<DirectBranch> pending(branches.rbegin(), branches.rend()); !pending.empty();) {
    const Index number = pending.back().target;
    pending.pop_back();
    if (!seen.insert(number).second) continue;
    states.push_back(number);
    pending.insert(pending.end(), plan.states.at(number).branches.rbegin(), plan.states.at(number).branches.rend());
  }
  return states;
}

} // namespace pdagen::tool
