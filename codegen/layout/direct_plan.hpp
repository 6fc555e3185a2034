#pragma once

#include "automata/automaton.hpp"
#include "pdagen/detail/lex/scanner_tables.hpp"

#include <bitset>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace pdagen::tool {

using Bytes = std::bitset<256>;

/// Whether they all lie beyond ASCII.
inline bool is_wide(const Bytes& bytes) { return (bytes << 128).none(); }

/// What a direct-coded state does with the bytes that lead to one other state.
struct DirectBranch {
  Bytes bytes;
  detail::Index target; ///< A state as in `ScannerTables`, or `none` if the Scanner must go on from here.
};

/// What a direct-coded state does when no branch fits.
struct DirectStop {
  enum class Kind {
    fail,      ///< Nothing has matched on the way here.
    accept,    ///< `action` matched `distance` bytes ago, and it only gives a token or skips.
    hand_over, ///< Anything else, which is left to the Scanner.
  };
  Kind kind = Kind::fail;
  detail::Index action = 0, distance = 0;
  bool operator==(const DirectStop&) const = default;
};

struct DirectState {
  std::string example;              ///< A shortest text that leads here.
  Bytes loop;                       ///< The bytes that lead back here.
  bool loops_on_wide = false;       ///< So does every character beyond ASCII.
  std::optional<detail::Leap> leap; ///< If it has a pair, at which the loop alone would keep stopping.
  std::vector<DirectBranch> branches;
  std::string literal; ///< If not empty, the only branch takes all these bytes at once.
  DirectStop stop;
  /// Where the stop would hand over for a test of the next character: bytes that are known to leave `passed` standing.
  Bytes passing;
  detail::Index passed = 0;
  bool may_overrun = false; ///< It can go on without bound past the last match; see "Note: linear time".

  bool is_last() const { return loop.none() && branches.empty() && passing.none(); }
};

/// A name is one of `first` and any of `rest`. It is a match of `action`, which has keywords, unless one of `going_on`
/// follows it.
struct DirectNames {
  Bytes first, rest, going_on;
  detail::Index action;
};

/// How tokens begin in one mode.
struct DirectMode {
  Bytes white_space; ///< Bytes that are skipped wherever a token could begin.
  std::optional<DirectNames> names;
  std::vector<detail::FirstByte> first_bytes; ///< For each byte.
  std::vector<detail::Index> next_modes;      ///< After the token that each byte names. Empty if none leaves the mode.
  std::vector<DirectBranch> starts;           ///< On the bytes that `first_bytes` does not always settle.
};

/// All decisions about a direct-coded lexer. It covers the states that matter most, and leaves the rest to the Scanner.
struct DirectPlan {
  std::map<detail::Index, DirectState> states;
  std::vector<DirectMode> modes;
  /// The tokens that are named by their first byte and left unread until `finish`, with the branches on that byte.
  /// Only without modes.
  std::map<detail::Index, std::vector<DirectBranch>> unread;

  bool has_modes() const { return modes.size() != 1; }
};

/// With `fused`, tokens are left unread where they can be.
DirectPlan plan_direct_lexer(const TokenAutomaton& automaton, bool fused);

/// The states that the branches lead to, directly or not.
std::vector<detail::Index> states_behind(const DirectPlan& plan, const std::vector<DirectBranch>& branches);

} // namespace pdagen::tool
