#include "cli/table_view.hpp"

#include "frontend/print.hpp"

#include <numeric>

namespace pdagen::tool {
namespace {

constexpr std::size_t gap = 2, narrowest_split_column = 12, rows_a_page = 50;

std::size_t table_width(Medium medium) { return medium == Medium::text ? 120 : 90; }

std::size_t total_width(const std::vector<std::size_t>& widths) {
  return std::accumulate(widths.begin(), widths.end(), gap * (widths.size() - 1));
}

/// Writes the words from `next` on that fit, and at least one. Returns their width.
std::size_t write_words(detail::Output& out, const TableView::Cell& cell, std::size_t& next, std::size_t room) {
  std::size_t width = 0;
  for (const std::size_t first = next; next < cell.size(); ++next) {
    if (next != first && width + 1 + cell[next]->width > room) break;
    if (next != first) out << ' ';
    out << cell[next]->text;
    width += cell[next]->width + (next != first ? 1 : 0);
  }
  return width;
}

void write_row(detail::Output& out, const std::vector<TableView::Cell>& cells, const std::vector<std::size_t>& widths,
               Medium medium) {
  std::vector<std::size_t> next(cells.size());
  for (bool more = true; std::exchange(more, false);) {
    for (std::size_t column = 0, written = 0, start = 0; column < cells.size(); start += widths[column++] + gap) {
      if (medium == Medium::latex && column != 0) out << " & ";
      if (next[column] == cells[column].size()) continue;
      const std::size_t padding = written == 0 ? start : std::max(start, written + gap) - written;
      if (medium == Medium::text) out << std::string(padding, ' ');
      written += padding + write_words(out, cells[column], next[column], widths[column]);
      more = more || next[column] < cells[column].size();
    }
    out << (medium == Medium::latex ? " \\\\\n" : "\n");
  }
}

} // namespace

Word plain_word(std::string_view text, Medium medium) {
  Word word{detail::visible(text), 0};
  for (std::size_t at = 0; at < word.text.size();) {
    const detail::Character character = detail::character_at(word.text, at);
    word.width += detail::cells_of(character.code);
    at += character.length;
  }
  if (medium == Medium::latex) word.text = escape_latex(text);
  return word;
}

TableView::TableView(std::string title, std::vector<Cell> heading, bool grid)
    : title_(std::move(title)), grid_(grid), widest_(heading.size()) {
  add_row(std::move(heading));
}

void TableView::add_row(std::vector<Cell> cells) {
  for (std::size_t column = 0; column < cells.size(); ++column) {
    std::size_t width = cells[column].empty() ? 0 : cells[column].size() - 1;
    for (const Word* word : cells[column]) width += word->width;
    widest_[column] = std::max(widest_[column], width);
  }
  rows_.push_back(std::move(cells));
}

bool TableView::fits(Medium medium) const { return total_width(widest_) <= table_width(medium); }

std::vector<std::size_t> TableView::column_widths(Medium medium) const {
  std::vector<std::size_t> widths = widest_;
  for (std::size_t& width : widths) width = std::min(width, table_width(medium));
  while (total_width(widths) > table_width(medium) && std::ranges::max(widths) > narrowest_split_column)
    --*std::ranges::max_element(widths);
  return widths;
}

void TableView::write(detail::Output& out, Medium medium) const {
  const std::vector<std::size_t> widths = column_widths(medium);
  const bool latex = medium == Medium::latex;
  if (latex) {
    out << "\\subsection*{" << escape_latex(title_) << "}\n\\begin{longtable}[l]{" << (grid_ ? "|" : "");
    for (std::size_t column = 0; column < widths.size(); ++column) out << (grid_ ? "c|" : "l");
    out << (grid_ ? "}\n\\hline\n" : "}\n");
  } else {
    out << title_ << "\n\n";
  }
  write_row(out, rows_.front(), widths, medium);
  // A heading that repeats on each page is in line with its columns only after a second run of LaTeX.
  if (latex) out << (rows_.size() > rows_a_page ? "\\hline\n\\endhead\n" : "\\hline\n");
  for (std::size_t i = 0; i < widths.size() && !latex; ++i)
    out << std::string(widths[i], '-') << (i + 1 < widths.size() ? std::string(gap, ' ') : "\n");
  for (std::size_t row = 1; row < rows_.size(); ++row) {
    write_row(out, rows_[row], widths, medium);
    if (latex && grid_) out << "\\hline\n";
  }
  if (latex) out << "\\end{longtable}\n";
}

} // namespace pdagen::tool
