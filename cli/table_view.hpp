#pragma once

#include <pdagen/detail/output/output.hpp>

#include <string>
#include <vector>

namespace pdagen::tool {

enum class Medium { text, latex };

/// What is never split between lines.
struct Word {
  std::string text;  ///< Ready for the medium.
  std::size_t width; ///< As a terminal would show it.
};

/// A word that says just this text.
Word plain_word(std::string_view text, Medium medium);

/// A titled table. Cells that are too long for the page go on in further lines.
class TableView {
public:
  using Cell = std::vector<const Word*>;

  /// A `grid` has lines between its rows and columns in LaTeX. The words must outlive the table.
  TableView(std::string title, std::vector<Cell> heading, bool grid = false);

  void add_row(std::vector<Cell> cells);
  /// Whether no cell would have to be split.
  bool fits(Medium medium) const;
  void write(detail::Output& out, Medium medium) const;

private:
  std::vector<std::size_t> column_widths(Medium medium) const;

  std::string title_;
  bool grid_;
  std::vector<std::vector<Cell>> rows_;
  std::vector<std::size_t> widest_;
};

} // namespace pdagen::tool
