#include "plan/prediction_table.hpp"

#include "plan/interleave.hpp"

#include <map>

namespace pdagen::tool {
namespace {

using detail::Index;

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

  ListedRow row(const std::vector<Case>& cases, Index first_production) {
    std::map<Index, std::vector<Index>> tokens;
    for (const Case& each : cases) {
      std::vector<Index>& list = tokens[prediction(each, first_production)];
      for (const TerminalId terminal : each.terminals.members()) list.push_back(index(terminal));
    }
    ListedRow row;
    const auto commonest = std::ranges::max_element(tokens, {}, [](const auto& pair) { return pair.second.size(); });
    if (commonest == tokens.end()) return row;
    row.otherwise = commonest->first;
    tokens.erase(commonest);
    for (const auto& [value, list] : tokens)
      for (const Index token : list) row.entries.push_back({token, value});
    std::ranges::sort(row.entries);
    return row;
  }

  /// One for each decision so far.
  const std::vector<ListedRow>& further_rows() const { return further_rows_; }

private:
  Index prediction(const Case& open, Index first_production) {
    if (open.candidates.size() == 1) return first_production + open.candidates[0];
    further_rows_.push_back(row(open.further, first_production));
    data_.needs_search = data_.needs_search || open.further.empty();
    data_.decisions.push_back(
        {static_cast<Index>(data_.candidates.size()), static_cast<Index>(open.candidates.size())});
    for (const std::uint32_t candidate : open.candidates) data_.candidates.push_back(first_production + candidate);
    return static_cast<Index>(data_.productions.size() + data_.decisions.size() - 1);
  }

  TableData& data_;
  std::map<TerminalSet, Index> sets_;
  std::vector<ListedRow> further_rows_;
};

detail::GuardKind guard_kind(Guard::Kind kind) {
  switch (kind) {
  case Guard::Kind::wants_skip: return detail::GuardKind::wants_skip;
  case Guard::Kind::bars_skip: return detail::GuardKind::bars_skip;
  case Guard::Kind::keep: return detail::GuardKind::keep;
  case Guard::Kind::give_way: return detail::GuardKind::give_way;
  case Guard::Kind::tokens: break;
  }
  return detail::GuardKind::tokens;
}

} // namespace

void add_predictions(const FormGrammar& form, const Predictions& predictions, TableData& data) {
  PredictionEncoder encoder(data);
  std::vector<ListedRow> rows;
  for (const RuleId rule : form.rules.ids()) {
    detail::Row& row = data.rows[index(rule)];
    TerminalSet viable;
    for (const Case& each : predictions[rule]) viable.insert(each.terminals);
    row.viable = encoder.token_set(viable);
    rows.push_back(encoder.row(predictions[rule], row.first_production));
  }
  rows.insert(rows.end(), encoder.further_rows().begin(), encoder.further_rows().end());
  SparseTable table = interleave(rows, data.first_rule);
  auto placed = table.rows.begin();
  for (detail::Row& row : data.rows) row.predictions = *placed++;
  for (detail::Decision& decision : data.decisions) decision.further = *placed++;
  data.cells = std::move(table.cells);
  TerminalSet soft;
  for (const TerminalId terminal : form.terminals.ids())
    if (form.terminals[terminal].soft) soft.insert(terminal);
  data.soft_tokens = soft.empty() ? detail::none : encoder.token_set(soft);
  for (const Guard& guard : form.guards) {
    TerminalSet stops = guard.kind == Guard::Kind::keep || guard.kind == Guard::Kind::give_way ? soft : guard.doubtful;
    stops.insert(guard.forbidden);
    data.guards.push_back(
        {encoder.token_set(stops), encoder.token_set(guard.forbidden), guard_kind(guard.kind), guard.skips});
  }
}

} // namespace pdagen::tool
