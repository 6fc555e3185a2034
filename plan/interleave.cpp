#include "plan/interleave.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace pdagen::tool {

using detail::Index;
using Entry = ListedRow::Entry;

SparseTable interleave(const std::vector<ListedRow>& rows, Index tokens) {
  constexpr Index window = 4096; // Older gaps are given up, which keeps the time linear.
  std::vector<std::size_t> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t row) { return rows[row].entries.size(); });

  constexpr Index empty_base = 1;
  SparseTable table{std::vector<detail::SparseRow>(rows.size()), std::vector<detail::Cell>(empty_base + tokens)};
  std::vector<detail::Cell>& cells = table.cells;
  std::vector<bool> base_taken(empty_base + 1, true);
  std::map<std::vector<Entry>, Index> bases{{{}, empty_base}}; // Rows with the same entries share them.
  for (const std::size_t row : order) {
    const auto& entries = rows[row].entries;
    const auto [found, is_new] = bases.emplace(entries, 0);
    if (Index& base = found->second; is_new) {
      const auto is_free = [&](Index at) { return at >= cells.size() || cells[at] == 0; };
      base = base_taken.size() > window ? static_cast<Index>(base_taken.size()) - window : 1;
      while ((base < base_taken.size() && base_taken[base]) ||
             !std::ranges::all_of(entries, [&](const Entry& entry) { return is_free(base + entry.token); }))
        ++base;
      base_taken.resize(std::max<std::size_t>(base_taken.size(), base + 1));
      base_taken[base] = true;
      cells.resize(std::max<std::size_t>(cells.size(), base + tokens));
      for (const Entry& entry : entries) cells[base + entry.token] = detail::Cell{entry.value} << 32 | base;
    }
    table.rows[row] = {found->second, rows[row].otherwise};
  }
  return table;
}

} // namespace pdagen::tool
