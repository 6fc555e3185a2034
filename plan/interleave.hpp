#pragma once

#include <pdagen/detail/parse/tables.hpp>

#include <vector>

namespace pdagen::tool {

/// A table's values by token, in order, apart from the one that all other tokens have.
struct ListedRow {
  struct Entry {
    detail::Index token, value;
    auto operator<=>(const Entry&) const = default;
  };
  std::vector<Entry> entries;
  detail::Index otherwise = detail::none;
};

struct SparseTable {
  std::vector<detail::SparseRow> rows;
  std::vector<detail::Cell> cells;
};

/// Compresses a table by laying its rows over each other, so that their entries fall on free cells.
SparseTable interleave(const std::vector<ListedRow>& rows, detail::Index tokens);

} // namespace pdagen::tool
