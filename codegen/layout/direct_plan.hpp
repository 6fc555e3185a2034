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
  std::string example;        ///< A shortest text that leads here.
  Bytes loop;                 ///< The bytes that lead back here.
  bool loops_on_wide = false; ///< So does every character beyond ASCII.
  std::vector<DirectBranch> branches;
  std::string literal; ///< If not empty, the only branch takes all these bytes at once.
  DirectStop stop;
  bool may_overrun = false; ///< It can go on without bound past the last match; see "Note: linear time".

  bool is_last() const { return loop.none() && branches.empty(); }
};

/// All decisions about a direct-coded lexer. It covers the states that matter most, and leaves the rest to the Scanner.
struct DirectPlan {
  std::map<detail::Index, DirectState> states;
  /// For each mode, the branches on the first bytes that the next two members do not always settle.
  std::vector<std::vector<DirectBranch>> starts;
  /// Bytes that are skipped wherever a token could begin. Only without modes.
  Bytes white_space;
  /// For each byte; none with modes.
  std::vector<detail::FirstByte> first_bytes;
  /// The widest of the starts that is a loop with keywords, as names are. Only without modes.
  std::optional<DirectBranch> names;
  /// The tokens that are named by their first byte and left unread until `finish`, with the branches on that byte.
  std::map<detail::Index, std::vector<DirectBranch>> unread;

  bool has_modes() const { return starts.size() != 1; }
};

/// With `fused`, tokens are left unread where they can be.
DirectPlan plan_direct_lexer(const TokenAutomaton& automaton, bool fused);

/// The states that the branches lead to, directly or not.
std::vector<detail::Index> states_behind(const DirectPlan& plan, const std::vector<DirectBranch>& branches);

} // namespace pdagen::tool
