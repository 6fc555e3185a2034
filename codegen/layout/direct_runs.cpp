#include "codegen/layout/direct_runs.hpp"

#include <set>

namespace pdagen::tool {
namespace {

using detail::Index;
using detail::none;
using detail::ScannerTables;

/// White space and names have few states. One that has more is not worth the search.
constexpr std::size_t most_run_states = 200;

class RunFinder {
public:
  RunFinder(const ScannerTables& tables, Index mode) : tables_(tables), start_(tables.mode_starts[mode]) {}

  Bytes white_space() const {
    Bytes bytes;
    for (const auto& [state, first] : targets_of(start_))
      if (is_blank(state)) bytes |= first;
    return bytes;
  }

  std::optional<DirectNames> names() const {
    const std::map<Index, Bytes> entries = targets_of(start_);
    std::optional<DirectNames> best;
    for (const auto& [state, first] : entries) {
      const detail::LexerAction& action = tables_.actions[action_in(state)];
      if (action.keywords == none || action.depends_on_next() || (best && (best->first & first).any())) continue;
      DirectNames names{.rest = targets_of(state)[state], .action = action_in(state)};
      if (names.rest.none()) continue;
      for (const auto& [entry, bytes] : entries) add_if_only_names(entry, bytes, names);
      if (!best || names.first.count() > best->first.count()) best = names;
    }
    return best;
  }

private:
  Index next(Index state, unsigned byte) const { return tables_.next(state, static_cast<detail::Byte>(byte)); }
  Index action_in(Index state) const { return tables_.rows[state + ScannerTables::action_column]; }

  std::map<Index, Bytes> targets_of(Index state) const {
    std::map<Index, Bytes> targets;
    for (unsigned byte = 0; byte != 256; ++byte) targets[next(state, byte)].set(byte);
    targets.erase(ScannerTables::dead);
    return targets;
  }

  bool only_skips(Index state) const { return action_in(state) != 0 && tables_.actions[action_in(state)].only_skips(); }

  /// Whether a skip may be cut short in this state. It may if each text that would lengthen it is a skip by itself, and
  /// the same holds of those: then a row of such texts is skipped to its end, however it is cut. So this follows each
  /// text twice, going on and afresh.
  bool is_blank(Index state) const {
    if (!only_skips(state)) return false;
    std::set<std::pair<Index, Index>> seen;
    for (std::vector<std::pair<Index, Index>> pending = {{state, start_}}; !pending.empty();) {
      const auto [before, before_afresh] = pending.back();
      pending.pop_back();
      if (!seen.emplace(before, before_afresh).second) continue;
      for (unsigned byte = 0; byte != 256; ++byte) {
        const Index going_on = next(before, byte), afresh = next(before_afresh, byte);
        if (going_on == ScannerTables::dead) continue;
        if (afresh == ScannerTables::dead || seen.size() > most_run_states) return false;
        if (action_in(going_on) == 0 && action_in(afresh) == 0)
          pending.emplace_back(going_on, afresh);
        else if (only_skips(going_on) && only_skips(afresh))
          pending.insert(pending.end(), {{going_on, start_}, {afresh, start_}});
        else
          return false;
      }
    }
    return true;
  }

  /// Adds first bytes if they make a name with any of the rest. On the way there may be other states than the loop's,
  /// as where `r` begins `r"..."`.
  void add_if_only_names(Index entry, const Bytes& first, DirectNames& names) const {
    Bytes going_on;
    std::set<Index> seen = {entry};
    for (std::vector<Index> pending = {entry}; !pending.empty();) {
      const Index state = pending.back();
      pending.pop_back();
      if (action_in(state) != names.action || seen.size() > most_run_states) return;
      for (unsigned byte = 0; byte != 256; ++byte) {
        const Index target = next(state, byte);
        if (names.rest[byte] && seen.insert(target).second) pending.push_back(target);
        if (!names.rest[byte] && target != ScannerTables::dead) going_on.set(byte);
      }
    }
    names.first |= first;
    names.going_on |= going_on;
  }

  const ScannerTables& tables_;
  Index start_;
};

} // namespace

Bytes white_space_of(const ScannerTables& tables, Index mode) { return RunFinder(tables, mode).white_space(); }

std::optional<DirectNames> names_of(const ScannerTables& tables, Index mode) { return RunFinder(tables, mode).names(); }

} // namespace pdagen::tool
