#include "plan/expand_ahead.hpp"

#include <limits>
#include <map>

namespace pdagen::tool {
namespace {

using detail::Index;
using detail::Move;
using Stack = std::vector<Index>; // The top last.
using Kind = decltype(Move::kind);

constexpr std::uint16_t plain_step = 0; // The first move.
constexpr std::size_t most_moves = std::numeric_limits<std::uint16_t>::max() / 2;
constexpr std::size_t most_pairs = 400, longest_pair = 32;
constexpr int most_expansions = 64;
constexpr Index widest_shared_rule = 32;

/// A rule that vanishes would cost a look-up that reads no token, and an expression with many levels leaves one such
/// rule for each. So where no markers lie between, such a rule and the symbol below it become one stack symbol, a pair,
/// if that symbol is a terminal, another such rule or a pair. Pairs take the numbers that markers have otherwise.
class MoveBuilder {
public:
  MoveBuilder(const detail::Tables& tables, bool marked, std::size_t most_lookups)
      : tables_(tables), marked_(marked), compressed_(std::size_t{tables.stop} * tables.first_rule > most_lookups),
        vanishes_(tables.stop + 1) {
    if (!marked) find_vanishing();
  }

  MoveTableData run() && {
    if (compressed_)
      fill_rows();
    else
      fill_lookup();
    return std::move(table_);
  }

private:
  struct Pair {
    Index below, top;
    std::size_t length; ///< With the pairs in it taken apart.
  };

  Index symbol_count() const { return tables_.stop + 1 + static_cast<Index>(pairs_.size()); }
  bool is_pair(Index symbol) const { return symbol > tables_.stop; }
  const Pair& pair(Index symbol) const { return pairs_[symbol - tables_.stop - 1]; }
  bool is_rule(Index symbol) const { return symbol >= tables_.first_rule && symbol < tables_.first_guard; }

  static bool reads(Kind kind) { return (kind & ~Move::begins_round) == Move::expand_and_read; }
  bool begins_round(Index symbol, Index token) const { return is_rule(symbol) && tables_.is_anchored(symbol, token); }

  std::pair<Index, Index> productions_of(Index symbol) const {
    const Index rule = symbol - tables_.first_rule;
    return {tables_.rows[rule].first_production,
            rule + 1 < tables_.rows.size ? tables_.rows[rule + 1].first_production : tables_.productions.size};
  }

  /// One round from the last rule to the first finds nearly all, and a rule that is missed only stays unpaired.
  void find_vanishing() {
    for (Index symbol = tables_.stop; symbol-- > tables_.first_rule;) {
      vanishes_[symbol] = !is_rule(symbol);
      if (!is_rule(symbol)) continue;
      for (auto [production, last] = productions_of(symbol); production != last; ++production) {
        Index item = tables_.past_markers(tables_.productions[production]);
        while (vanishes_[tables_.code[item]]) item = tables_.past_markers(item + 1);
        if (tables_.code[item] == tables_.stop) vanishes_[symbol] = true;
      }
    }
  }

  void fill_lookup() {
    std::vector<std::uint16_t> by_symbol;
    for (Index symbol = 0; symbol < symbol_count(); ++symbol)
      for (Index token = 0; token < tables_.first_rule; ++token) by_symbol.push_back(move_for(symbol, token));
    table_.stride = symbol_count();
    for (Index token = 0; token < tables_.first_rule; ++token)
      for (Index symbol = 0; symbol < table_.stride; ++symbol)
        table_.lookup.push_back(by_symbol[std::size_t{symbol} * tables_.first_rule + token]);
  }

  void fill_rows() {
    std::vector<ListedRow> rows(tables_.first_rule, {{}, plain_step});
    for (Index symbol = tables_.first_rule; symbol < symbol_count(); ++symbol) rows.push_back(row_of(symbol));
    SparseTable sparse = interleave(rows, tables_.first_rule);
    table_.rows = std::move(sparse.rows);
    table_.cells = std::move(sparse.cells);
  }

  /// A token that is a mistake gets a rule's commonest move too. That one reads nothing, so the token fails later.
  ListedRow row_of(Index symbol) {
    ListedRow row{{}, plain_step};
    std::map<Index, Index> counts;
    for (Index token = 0, most = 0; token < tables_.first_rule; ++token) {
      if (is_rule(symbol) && tables_.predict(symbol, token) == detail::none) continue;
      const Index move = move_for(symbol, token);
      row.entries.push_back({token, move});
      if (reads(table_.moves[move].kind) || ++counts[move] <= most) continue;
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
    return !is_rule(top) || productions_of(top).second - productions_of(top).first > widest_shared_rule;
  }

  /// Takes one step that needs no input but the next token, if there is one and it leaves no more than `most` symbols.
  bool expand_once(Index token, std::size_t most) {
    const Index top = stack_.back();
    if (top < tables_.first_rule || top >= tables_.stop) return false;
    body_.clear();
    if (is_rule(top)) {
      const Index production = tables_.predict(top, token);
      if (production >= tables_.productions.size) return false;
      for (Index item = tables_.productions[production]; tables_.code[item] != tables_.stop; ++item)
        if (marked_ || tables_.code[item] < tables_.stop) body_.push_back(tables_.code[item]);
    } else if (tables_.may_stop(top, token)) {
      return false;
    }
    const bool reads_token = !body_.empty() && body_[0] == token;
    if (stack_.size() - 1 + body_.size() > most + (reads_token ? 1 : 0)) return false;
    stack_.pop_back();
    stack_.insert(stack_.end(), body_.rbegin(), body_.rend());
    return true;
  }

  /// Leaves in `stack_` what the symbol becomes with up to `growth` more symbols, and tells how it got there.
  Kind expand(Index symbol, Index token, std::size_t growth) {
    const Kind round = begins_round(symbol, token) ? Move::begins_round : 0;
    stack_.clear();
    for (; is_pair(symbol); symbol = pair(symbol).below) stack_.push_back(pair(symbol).top);
    stack_.push_back(symbol);
    std::ranges::reverse(stack_);

    const std::size_t most = stack_.size() + growth;
    int expansions = 0;
    const auto stops_before = [&](Index top) { return (expansions != 0 || round == 0) && begins_round(top, token); };
    while (!stack_.empty() && expansions < most_expansions && !stops_before(stack_.back()) && expand_once(token, most))
      if (++expansions; !stack_.empty() && ends_move(stack_.back())) break;
    if (stack_.empty() || stack_.back() != token || token >= tables_.end_token())
      return expansions != 0 ? static_cast<Kind>(Move::expand | round) : Move::plain_step;
    stack_.pop_back();
    return static_cast<Kind>(Move::expand_and_read | round);
  }

  std::uint16_t move_for(Index symbol, Index token) {
    for (const std::size_t growth : {marked_ ? Move::capacity : longest_pair, Move::capacity}) {
      const Kind kind = expand(symbol, token, growth);
      if (kind == Move::plain_step || table_.moves.size() >= most_moves) break;
      if (!marked_) pair_up(kind);
      if (stack_.size() <= Move::capacity + 1) return number_of(kind, stack_);
    }
    // A plain step knows no pairs, so a pair is first taken apart.
    return is_pair(symbol) ? number_of(Move::expand, {pair(symbol).below, pair(symbol).top}) : plain_step;
  }

  /// The top symbol of a move that reads nothing is where expanding stopped, so it stays by itself.
  void pair_up(Kind kind) {
    std::size_t size = 0;
    for (std::size_t i = 0; i < stack_.size(); ++i) {
      const bool stays = size == 0 || (!reads(kind) && i + 1 == stack_.size());
      const Index both = stays ? detail::none : pair_of(stack_[size - 1], stack_[i]);
      if (both != detail::none)
        stack_[size - 1] = both;
      else
        stack_[size++] = stack_[i];
    }
    stack_.resize(size);
  }

  /// `none` if there is no such pair and can be none.
  Index pair_of(Index below, Index top) {
    if (!vanishes_[top] || !(below < tables_.first_rule || is_pair(below) || vanishes_[below])) return detail::none;
    if (const auto known = pair_numbers_.find({below, top}); known != pair_numbers_.end()) return known->second;
    const std::size_t length = (is_pair(below) ? pair(below).length : 1) + 1;
    if (pairs_.size() == most_pairs || length > longest_pair) return detail::none;
    pairs_.push_back({below, top, length});
    return pair_numbers_[{below, top}] = symbol_count() - 1;
  }

  std::uint16_t number_of(Kind kind, const Stack& stack) {
    const auto [found, is_new] = move_numbers_[kind].try_emplace(stack, table_.moves.size());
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
  std::vector<bool> vanishes_;
  std::vector<Pair> pairs_;
  std::map<std::pair<Index, Index>, Index> pair_numbers_;
  std::map<Kind, std::map<Stack, std::uint16_t>> move_numbers_;
  Stack stack_, body_; // Kept for their memory.
  MoveTableData table_{.moves = {{Move::plain_step}}};
};

} // namespace

MoveTableData expand_ahead(const TableData& data, Markers markers, std::size_t most_lookups) {
  return MoveBuilder(data.view(), markers == Markers::kept, most_lookups).run();
}

} // namespace pdagen::tool
