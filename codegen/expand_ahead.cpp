#include "codegen/expand_ahead.hpp"

#include <limits>
#include <map>

namespace pdagen::tool {
namespace {

using detail::Index;
using detail::Move;
using Stack = std::vector<Index>; // The top last.

constexpr std::uint16_t plain_step = 0; // The first move.
constexpr std::size_t most_moves = std::numeric_limits<std::uint16_t>::max() / 2;
constexpr std::size_t most_pairs = 64;
constexpr int most_expansions = 64;
constexpr Index widest_shared_rule = 32;

/// A rule that vanishes would cost a look-up that reads no token. So where no markers lie between, such a rule and the
/// terminal after it become one stack symbol, a pair. Pairs take the numbers that markers have otherwise.
class MoveBuilder {
public:
  MoveBuilder(const detail::Tables& tables, bool marked, std::size_t most_lookups)
      : tables_(tables), marked_(marked),
        compressed_(std::size_t{tables.stop + 1 + most_pairs} * tables.first_rule > most_lookups) {
    for (Index symbol = 0; symbol <= tables.stop; ++symbol) {
      meanings_.push_back({symbol});
      bool vanishes = false;
      for (Index token = 0; !marked && !compressed_ && !vanishes && token < tables.end_token(); ++token) {
        Stack stack{symbol};
        vanishes = expand(stack, token) && stack.empty();
      }
      vanishes_.push_back(vanishes);
    }
  }

  MoveTableData run() && {
    if (compressed_)
      fill_rows();
    else
      fill_lookup();
    return std::move(table_);
  }

private:
  void fill_lookup() {
    std::vector<std::uint16_t> by_symbol;
    for (Index symbol = 0; symbol < meanings_.size(); ++symbol)
      for (Index token = 0; token < tables_.first_rule; ++token) by_symbol.push_back(move_for(symbol, token));
    table_.stride = static_cast<Index>(meanings_.size());
    for (Index token = 0; token < tables_.first_rule; ++token)
      for (Index symbol = 0; symbol < table_.stride; ++symbol)
        table_.lookup.push_back(by_symbol[std::size_t{symbol} * tables_.first_rule + token]);
  }

  void fill_rows() {
    std::vector<ListedRow> rows(tables_.stop + 1, {{}, plain_step});
    for (Index symbol = tables_.first_rule; symbol < tables_.stop; ++symbol) rows[symbol] = row_of(symbol);
    table_.sparse = interleave(rows, tables_.first_rule);
  }

  /// A token that is a mistake gets the row's commonest move too. That one reads nothing, so the token fails later.
  ListedRow row_of(Index symbol) {
    ListedRow row{{}, plain_step};
    std::map<Index, Index> counts;
    for (Index token = 0, most = 0; token < tables_.first_rule; ++token) {
      if (symbol < tables_.first_guard && tables_.predict(symbol, token) == detail::none) continue;
      const Index move = move_for(symbol, token);
      row.entries.push_back({token, move});
      if (table_.moves[move].kind == Move::expand_and_read || ++counts[move] <= most) continue;
      most = counts[move];
      row.otherwise = move;
    }
    std::erase_if(row.entries, [&](const ListedRow::Entry& entry) { return entry.value == row.otherwise; });
    return row;
  }

  /// In a compressed table, a move stops at a guard, which the row's commonest move must not pass for other tokens.
  /// It also stops at a long list, such as that of SQL's keywords, which would be copied into the row of each user.
  bool ends_move(Index top) const {
    if (!compressed_ || top < tables_.first_rule || top >= tables_.stop) return false;
    if (top >= tables_.first_guard) return true;
    const Index rule = top - tables_.first_rule;
    const Index last =
        rule + 1 < tables_.rows.size ? tables_.rows[rule + 1].first_production : tables_.productions.size;
    return last - tables_.rows[rule].first_production > widest_shared_rule;
  }

  /// Takes one step that needs no input but the next token, if there is one and its result fits in a Move.
  bool expand_once(Stack& stack, Index token) {
    const Index top = stack.back();
    if (top < tables_.first_rule || top >= tables_.stop) return false;
    Stack& body = body_;
    body.clear();
    if (top >= tables_.first_guard) {
      if (tables_.forbids(top, token)) return false;
    } else {
      const Index production = tables_.predict(top, token);
      if (production >= tables_.productions.size) return false;
      for (Index item = tables_.productions[production]; tables_.code[item] != tables_.stop; ++item)
        if (marked_ || tables_.code[item] < tables_.stop) body.push_back(tables_.code[item]);
    }
    const bool reads = !body.empty() && body[0] == token;
    if (stack.size() - 1 + body.size() > Move::capacity + (reads ? 2 : 1)) return false;
    stack.pop_back();
    stack.insert(stack.end(), body.rbegin(), body.rend());
    return true;
  }

  /// Tells whether it took any step.
  bool expand(Stack& stack, Index token) {
    int expansions = 0;
    while (!stack.empty() && expansions < most_expansions && expand_once(stack, token))
      if (++expansions; !stack.empty() && ends_move(stack.back())) break;
    return expansions != 0;
  }

  std::uint16_t move_for(Index symbol, Index token) {
    Stack& stack = stack_ = meanings_[symbol];
    const bool expanded = expand(stack, token);
    const bool reads = !stack.empty() && stack.back() == token && token < tables_.end_token();
    if (reads) stack.pop_back();
    if ((expanded || reads) && table_.moves.size() < most_moves)
      return number_of(reads ? Move::expand_and_read : Move::expand, compressed_ ? stack : paired(stack));
    // A plain step knows no pairs, so a pair is first taken apart.
    return symbol > tables_.stop ? number_of(Move::expand, meanings_[symbol]) : plain_step;
  }

  Stack paired(const Stack& stack) {
    Stack result;
    for (const Index symbol : stack) {
      result.push_back(symbol);
      if (marked_ || !vanishes_[symbol] || result.size() < 2 || result.end()[-2] >= tables_.first_rule) continue;
      const Stack pair(result.end() - 2, result.end());
      if (!pairs_.contains(pair) && pairs_.size() == most_pairs) continue;
      const auto [found, is_new] = pairs_.emplace(pair, meanings_.size());
      if (is_new) meanings_.push_back(pair);
      result.pop_back();
      result.back() = found->second;
    }
    return result;
  }

  std::uint16_t number_of(Move::Kind kind, const Stack& stack) {
    const auto [found, is_new] = numbers_[kind].try_emplace(stack, table_.moves.size());
    if (!is_new) return found->second;
    Move& move = table_.moves.emplace_back(Move{kind, static_cast<std::int16_t>(std::ssize(stack) - 1)});
    if (!stack.empty()) {
      move.top = stack.back();
      std::copy(stack.begin(), stack.end() - 1, move.below);
    }
    return found->second;
  }

  detail::Tables tables_;
  bool marked_, compressed_;
  std::vector<Stack> meanings_; // For each stack symbol, itself or the two of its pair.
  std::vector<bool> vanishes_;
  std::map<Stack, Index> pairs_;
  std::map<Move::Kind, std::map<Stack, std::uint16_t>> numbers_;
  Stack stack_, body_; // Kept for their memory.
  MoveTableData table_;
};

} // namespace

MoveTableData expand_ahead(const TableData& data, Markers markers, std::size_t most_lookups) {
  return MoveBuilder(data.view(), markers == Markers::kept, most_lookups).run();
}

} // namespace pdagen::tool
