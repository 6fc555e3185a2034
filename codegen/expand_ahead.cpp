#include "codegen/expand_ahead.hpp"

#include <limits>
#include <map>

namespace pdagen::tool {
namespace {

using detail::Index;
using detail::Move;

constexpr std::size_t most_lookups = std::size_t{1} << 17;
constexpr std::size_t most_moves = std::numeric_limits<std::uint16_t>::max();
constexpr int most_expansions = 64;

/// Takes one step that needs no input but the next token, if there is one and its result fits in a Move.
bool expand(const detail::Tables& tables, bool marked, Index token, std::vector<Index>& stack) {
  const Index top = stack.back();
  if (top < tables.first_rule || top >= tables.stop) return false;
  std::vector<Index> body;
  if (top >= tables.first_guard) {
    if (tables.forbids(top, token)) return false;
  } else {
    const Index production = tables.predict(top, token);
    if (production >= tables.productions.size) return false;
    for (Index item = tables.productions[production]; tables.code[item] != tables.stop; ++item)
      if (marked || tables.code[item] < tables.stop) body.push_back(tables.code[item]);
  }
  const bool reads = !body.empty() && body[0] == token;
  if (stack.size() - 1 + body.size() > Move::capacity + (reads ? 1 : 0)) return false;
  stack.pop_back();
  stack.insert(stack.end(), body.rbegin(), body.rend());
  return true;
}

MoveTableData build_moves(const detail::Tables& tables, bool marked) {
  MoveTableData table{{}, tables.first_rule, {{Move::plain_step}}};
  std::map<std::pair<Move::Kind, std::vector<Index>>, std::uint16_t> numbers;
  for (Index symbol = 0; symbol <= tables.stop; ++symbol) {
    for (Index token = 0; token < table.stride; ++token) {
      std::vector<Index> stack{symbol};
      int expansions = 0;
      while (!stack.empty() && expansions < most_expansions && expand(tables, marked, token, stack)) ++expansions;
      const bool reads = !stack.empty() && stack.back() == token && token < tables.end_token();
      if (reads) stack.pop_back();
      if ((expansions == 0 && !reads) || table.moves.size() == most_moves) {
        table.lookup.push_back(0);
        continue;
      }
      Move move{reads ? Move::expand_and_read : Move::expand, static_cast<std::uint16_t>(stack.size())};
      std::ranges::copy(stack, move.symbols);
      const auto [found, is_new] = numbers.emplace(std::pair(move.kind, stack), table.moves.size());
      if (is_new) table.moves.push_back(move);
      table.lookup.push_back(found->second);
    }
  }
  return table;
}

} // namespace

void expand_ahead(TableData& data) {
  if (std::size_t{data.stop + 1} * data.first_rule > most_lookups) return;
  data.bare_moves = build_moves(data.view(), false);
  data.marked_moves = build_moves(data.view(), true);
}

} // namespace pdagen::tool
