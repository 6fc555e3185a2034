#include "analysis/drawing.hpp"

#include <pdagen/detail/output/trace_labels.hpp>

namespace pdagen::tool {
namespace {

constexpr std::size_t between_siblings = 2;

/// The line that joins a parent to its children, by their columns.
std::string fork(std::size_t parent, const std::vector<std::size_t>& children, std::size_t width) {
  std::string line(children.front(), ' ');
  for (std::size_t column = children.front(); column <= children.back(); ++column) {
    const bool down = std::ranges::binary_search(children, column);
    if (children.size() == 1)
      line += "│";
    else if (column == children.front() || column == children.back())
      line += column == children.front() ? "┌" : "┐";
    else
      line += column == parent ? (down ? "┼" : "┴") : down ? "┬" : "─";
  }
  return line + std::string(width - children.back() - 1, ' ');
}

} // namespace

Drawing draw_row(const std::vector<Drawing>& parts, std::size_t gap) {
  Drawing row;
  for (const Drawing& part : parts) row.lines.resize(std::max(row.lines.size(), part.lines.size()));
  for (const Drawing& part : parts) {
    const std::string before(&part == &parts.front() ? 0 : gap, ' ');
    for (std::size_t i = 0; i < row.lines.size(); ++i)
      row.lines[i] += before + (i < part.lines.size() ? part.lines[i] : std::string(part.width, ' '));
    row.width += before.size() + part.width;
  }
  return row;
}

Drawing draw_node(const std::string& label, const std::vector<Drawing>& children) {
  const std::size_t size = std::max<std::size_t>(detail::width_of(label), 1), half = (size - 1) / 2;
  if (children.empty()) return {{label}, size, half};
  std::vector<std::size_t> columns;
  for (std::size_t i = 0, left = 0; i < children.size(); left += children[i++].width + between_siblings)
    columns.push_back(left + children[i].root);
  const std::size_t middle =
      columns.size() % 2 == 1 ? columns[columns.size() / 2] : (columns.front() + columns.back()) / 2;
  const std::size_t indent = half - std::min(half, middle);
  for (std::size_t& column : columns) column += indent;

  const Drawing row = draw_row(children, between_siblings);
  Drawing tree{.root = middle + indent};
  const std::size_t left = tree.root - half;
  tree.width = std::max(indent + row.width, left + size);
  tree.lines = {std::string(left, ' ') + label + std::string(tree.width - left - size, ' '),
                fork(tree.root, columns, tree.width)};
  for (const std::string& line : row.lines)
    tree.lines.push_back(std::string(indent, ' ') + line + std::string(tree.width - indent - row.width, ' '));
  return tree;
}

std::string lines_of(const Drawing& drawing) {
  std::string text;
  for (const std::string& line : drawing.lines) text += '\n' + line.substr(0, line.find_last_not_of(' ') + 1);
  return text;
}

} // namespace pdagen::tool
