#include "automata/leaps.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace pdagen::tool {
namespace {

using detail::Byte;
using detail::Index;
using detail::Leap;
using detail::ScannerTables;

/// The only byte on which two states differ, if there is just one, and the same matches end in both.
std::optional<Byte> only_difference(const ScannerTables& tables, Index state, Index other) {
  if (tables.rows[state + ScannerTables::action_column] != tables.rows[other + ScannerTables::action_column]) return {};
  std::optional<Byte> found;
  for (unsigned number = 0; number != 256; ++number) {
    const auto byte = static_cast<Byte>(number);
    if (tables.next(state, byte) == tables.next(other, byte)) continue;
    if (found) return {};
    found = byte;
  }
  return found;
}

std::optional<Leap> leap_of(const ScannerTables& tables, Index state) {
  Leap leap;
  std::size_t stops = 0;
  for (Byte byte = 0x80; byte-- != 0 && leap.lowest == 0;) {
    const Index next = tables.next(state, byte);
    if (next == state) continue;
    const bool may_pair = !leap.has_pair() && next != ScannerTables::dead;
    if (const std::optional<Byte> second = may_pair ? only_difference(tables, state, next) : std::nullopt)
      leap.first = byte, leap.second = *second;
    else if (stops != std::size(leap.stops))
      leap.stops[stops++] = byte;
    else
      leap.lowest = static_cast<Byte>(byte + 1);
  }
  return leap.lowest <= ' ' ? std::optional(leap) : std::nullopt;
}

} // namespace

void add_leaps(TokenAutomaton& automaton) {
  const ScannerTables tables = automaton.tables();
  std::map<std::vector<Byte>, Index> numbers;
  automaton.leaps.emplace_back();
  for (Index state = automaton.row_width; state != automaton.rows.size(); state += automaton.row_width) {
    const std::optional<Leap> leap = leap_of(tables, state);
    if (!leap) continue;
    const auto& [lowest, stops, first, second] = *leap;
    const auto [place, added] = numbers.try_emplace({lowest, stops[0], stops[1], stops[2], first, second},
                                                    static_cast<Index>(automaton.leaps.size()));
    if (added) automaton.leaps.push_back(*leap);
    automaton.rows[state + ScannerTables::leap_column] = place->second;
  }
}

} // namespace pdagen::tool
