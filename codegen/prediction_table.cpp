#include "codegen/prediction_table.hpp"

#include <map>
#include <numeric>

namespace pdagen::tool {
namespace {

using detail::Index;
using detail::none;

/// Predictions by token, apart from the commonest one.
struct SparseRow {
  std::vector<detail::Branch> entries;
  Index otherwise = none;
};

class PredictionEncoder {
public:
  explicit PredictionEncoder(TableData& data) : data_(data) {}

  Index token_set(const TerminalSet& terminals) {
    const auto [found, is_new] = sets_.emplace(terminals, data_.token_sets.size());
    if (is_new) {
      data_.token_sets.resize(found->second + (data_.first_rule + 31) / 32);
      for (const TerminalId each : terminals.members())
        data_.token_sets[found->second + index(each) / 32] |= Index{1} << index(each) % 32;
    }
    return found->second;
  }

  SparseRow row(const std::vector<Case>& cases, Index first_production) {
    std::map<Index, std::vector<Index>> tokens;
    for (const Case& each : cases) {
      std::vector<Index>& list = tokens[prediction(each, first_production)];
      for (const TerminalId terminal : each.terminals.members()) list.push_back(index(terminal));
    }
    SparseRow row;
    const auto commonest = std::ranges::max_element(tokens, {}, [](const auto& pair) { return pair.second.size(); });
    if (commonest == tokens.end()) return row;
    row.otherwise = commonest->first;
    tokens.erase(commonest);
    for (const auto& [value, list] : tokens)
      for (const Index token : list) row.entries.push_back({token, value});
    std::ranges::sort(row.entries, {}, &detail::Branch::token);
    return row;
  }

private:
  Index prediction(const Case& open, Index first_production) {
    if (open.candidates.size() == 1) return first_production + open.candidates[0];
    SparseRow further = row(open.further, first_production);
    if (further.entries.empty() && !open.further.empty()) further.entries.push_back({0, further.otherwise});
    data_.needs_search = data_.needs_search || further.entries.empty();
    data_.decisions.push_back({static_cast<Index>(data_.candidates.size()), static_cast<Index>(open.candidates.size()),
                               static_cast<Index>(data_.branches.size()), static_cast<Index>(further.entries.size()),
                               further.otherwise});
    for (const std::uint32_t candidate : open.candidates) data_.candidates.push_back(first_production + candidate);
    data_.branches.insert(data_.branches.end(), further.entries.begin(), further.entries.end());
    return static_cast<Index>(data_.productions.size() + data_.decisions.size() - 1);
  }

  TableData& data_;
  std::map<TerminalSet, Index> sets_;
};

/// Gives each row a base of its own at which its entries fall on free cells. Base 0 is for the rows with none.
void interleave(const std::vector<SparseRow>& rows, TableData& data) {
  constexpr Index window = 4096; // Older gaps are given up, which keeps the time linear.
  std::vector<std::size_t> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t row) { return rows[row].entries.size(); });

  data.cells.assign(data.first_rule, {none, none});
  std::vector<bool> base_taken{true};
  for (const std::size_t row : order) {
    const auto& entries = rows[row].entries;
    if (entries.empty()) break;
    const auto is_free = [&](Index at) { return at >= data.cells.size() || data.cells[at].base == none; };
    Index base = base_taken.size() > window ? static_cast<Index>(base_taken.size()) - window : 1;
    while ((base < base_taken.size() && base_taken[base]) ||
           !std::ranges::all_of(entries, [&](const detail::Branch& entry) { return is_free(base + entry.token); }))
      ++base;
    base_taken.resize(std::max<std::size_t>(base_taken.size(), base + 1));
    base_taken[base] = true;
    data.cells.resize(std::max<std::size_t>(data.cells.size(), base + data.first_rule), {none, none});
    for (const detail::Branch& entry : entries) data.cells[base + entry.token] = {base, entry.prediction};
    data.rows[row].base = base;
  }
}

} // namespace

void add_predictions(const Grammar& form, const Predictions& predictions, TableData& data) {
  PredictionEncoder encoder(data);
  std::vector<SparseRow> rows;
  for (const RuleId rule : form.rules.ids()) {
    detail::Row& row = data.rows[index(rule)];
    TerminalSet viable;
    for (const Case& each : predictions[rule]) viable.insert(each.terminals);
    row.viable = encoder.token_set(viable);
    row.otherwise = rows.emplace_back(encoder.row(predictions[rule], row.first_production)).otherwise;
  }
  interleave(rows, data);
  for (const Guard& guard : form.guards) data.guards.push_back(encoder.token_set(guard.forbidden));
}

} // namespace pdagen::tool
