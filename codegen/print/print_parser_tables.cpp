#include "codegen/print/print_parser_tables.hpp"

namespace pdagen::tool {
namespace {

std::string text_of(detail::Index number) { return number == detail::none ? "none" : std::to_string(number); }
std::string text_of(std::uint16_t number) { return std::to_string(number); }
std::string text_of(std::string_view name) { return fmt::format("{{{}, {}}}", cpp_string(name), name.size()); }
std::string text_of(const std::string& code) { return code; }

std::string text_of(detail::Shape shape) {
  constexpr std::string_view names[] = {"node", "no_node", "node_unless_single", "node_if_root"};
  return fmt::format("Shape::{}", names[index(shape)]);
}

template <class First, class... Rest> std::string braced(const First& first, const Rest&... rest) {
  return "{" + (text_of(first) + ... + (", " + text_of(rest))) + "}";
}

std::string text_of(const detail::AlternativeInfo& a) { return braced(a.rule, a.number, a.label); }
std::string text_of(const detail::SparseRow& r) { return braced(r.base, r.otherwise); }
std::string text_of(const detail::Row& r) { return braced(text_of(r.predictions), r.viable, r.first_production); }
std::string text_of(const detail::Cell& c) { return braced(c.base, c.value); }
std::string text_of(const detail::Decision& d) { return braced(d.first_candidate, d.candidates, text_of(d.further)); }
std::string text_of(const detail::Reduction& r) {
  return braced(r.kind, r.shape, r.rules, r.leading, r.first_empty, r.empties);
}
std::string text_of(const detail::Move& move) {
  constexpr std::string_view kinds[] = {"expand_and_read", "expand", "plain_step"};
  std::string symbols;
  for (int i = 0; i < move.growth; ++i) symbols += (i == 0 ? "" : ", ") + text_of(move.below[i]);
  return fmt::format("{{Move::{}, {}, {}, {{{}}}}}", kinds[move.kind], move.growth, move.top, symbols);
}

template <class T>
std::string array(CodeWriter& out, std::string_view type, std::string_view name, const std::vector<T>& values) {
  std::vector<std::string> items;
  items.reserve(values.size());
  for (const T& value : values) items.push_back(text_of(value));
  return out.array(type, name, items);
}

std::string move_table(CodeWriter& out, const std::string& name, const MoveTableData& table) {
  const std::string lookup = array(out, "std::uint16_t", name + "_lookup", table.lookup);
  const std::string rows = array(out, "SparseRow", name + "_rows", table.sparse.rows);
  const std::string cells = array(out, "Cell", name + "_cells", table.sparse.cells);
  return braced(lookup, table.stride, rows, cells, array(out, "Move", name + "_moves", table.moves));
}

} // namespace

void print_parser_tables(CodeWriter& out, const TableData& data) {
  out.line("namespace parsing {");
  const std::vector<std::string> vocabulary{
      array(out, "std::string_view", "tokens", data.tokens),
      array(out, "std::string_view", "rules", data.rules),
      array(out, "std::string_view", "labels", data.labels),
      array(out, "AlternativeInfo", "alternatives", data.alternatives),
  };
  const std::vector<std::string> members{
      braced(vocabulary[0], vocabulary[1], vocabulary[2], vocabulary[3]),
      std::ranges::equal(data.descriptions, std::span(data.tokens).first(data.descriptions.size()))
          ? vocabulary[0]
          : array(out, "std::string_view", "descriptions", data.descriptions),
      array(out, "std::string_view", "rule_names", data.rule_names),
      text_of(data.first_rule),
      text_of(data.first_guard),
      text_of(data.stop),
      array(out, "Index", "code", data.code),
      array(out, "Index", "productions", data.productions),
      array(out, "Row", "rows", data.rows),
      array(out, "Cell", "cells", data.cells),
      array(out, "Decision", "decisions", data.decisions),
      array(out, "Index", "candidates", data.candidates),
      array(out, "Index", "token_sets", data.token_sets),
      array(out, "Index", "guards", data.guards),
      array(out, "Reduction", "reductions", data.reductions),
      array(out, "Index", "empties", data.empties),
      move_table(out, "bare", data.bare_moves),
      move_table(out, "marked", data.marked_moves),
      fmt::format("/*needs_search=*/{}", data.needs_search),
      fmt::format("/*bytes=*/{}", data.bytes),
  };
  out.open("constexpr Tables tables =");
  out.list(members);
  out.close("};");
  out.line("} // namespace parsing");
  out.line("using parsing::tables;");
}

} // namespace pdagen::tool
