#ifndef PDAGEN_DETAIL_WRITE_TREE_HPP
#define PDAGEN_DETAIL_WRITE_TREE_HPP

#include "../../tree.hpp"
#include "output.hpp"

namespace pdagen::detail {

inline void write_sexpr(Output& out, Node<> root) {
  const auto enter = [&](Node<> node) {
    if (node != root) out << ' ';
    if (node.is_error()) out << "($error ";
    if (node.is_token()) return write_quoted(out, node.text(), Escape::json);
    write_escaped(out << '(', node.name(), Escape::terminal);
  };
  root.walk(enter, [&](Node<> node) {
    if (node.is_rule() || node.is_error()) out << ')';
  });
}

/// Offsets count from `base`.
inline void write_json(Output& out, Node<> root, std::size_t base = 0) {
  bool first_child = true;
  const auto enter = [&](Node<> node) {
    if (!std::exchange(first_child, true)) out << ',';
    write_quoted(out << (node.is_token() ? R"({"token":)" : R"({"rule":)"), node.name(), Escape::json);
    if (node.is_token()) {
      write_quoted(out << R"(,"text":)", node.text(), Escape::json);
      out << R"(,"offset":)" << base + node.span().begin;
    } else {
      out << R"(,"alt":)" << node.alternative() << R"(,"children":[)";
    }
  };
  root.walk(enter, [&](Node<> node) {
    if (node.is_rule()) out << ']';
    if (node.is_rule() && !node.label_name().empty())
      write_quoted(out << R"(,"label":)", node.label_name(), Escape::json);
    if (node.stands_for()) write_quoted(out << R"(,"stands_for":)", node.stands_for_name(), Escape::json);
    if (node != root && node.field() != 0) write_quoted(out << R"(,"field":)", node.field_name(), Escape::json);
    out << '}';
    first_child = false;
  });
}

/// `rule`, `rule -> label`, `NUMBER "12"`, or for a literal or a run of characters only its text.
inline void write_caption(Output& out, Node<> node) {
  const bool literal = node.is_token() && (node.name().substr(0, 1) == "'" || node.name() == "$text");
  if (!literal) write_escaped(out, node.name(), Escape::terminal);
  if (node.is_token()) return write_quoted(out << (literal ? "" : " "), node.text(), Escape::quoted);
  if (!node.label_name().empty()) write_escaped(out << " -> ", node.label_name(), Escape::terminal);
}

/// The lines in front of a node. `more[d]` tells whether its ancestor at depth d + 1, or last itself, has a later
/// sibling. Indentation starts afresh every so many levels, which keeps the output linear in the size of the tree.
inline void write_branches(Output& out, const std::vector<char>& more) {
  constexpr std::size_t levels = 32;
  constexpr std::string_view passing = "\xE2\x94\x82  ", fork = "\xE2\x94\x9C\xE2\x94\x80 ",
                             corner = "\xE2\x94\x94\xE2\x94\x80 ";
  if (more.empty()) return;
  const std::size_t hidden = (more.size() - 1) / levels * levels;
  if (hidden != 0) out << "[+" << hidden << "] ";
  for (std::size_t depth = hidden; depth + 1 < more.size(); ++depth) out << (more[depth] != 0 ? passing : "   ");
  out << (more.back() != 0 ? fork : corner);
}

inline void write_outline(Output& out, Node<> root) {
  std::vector<Node<>> last_children;
  std::vector<char> more;
  const auto enter = [&](Node<> node) {
    if (node != root) more.push_back(static_cast<char>(node != last_children.back()));
    write_branches(out, more);
    write_caption(out, node);
    const std::vector<Node<>> children = node.children();
    out << (node.is_rule() && children.empty() ? " \xCE\xB5\n" : "\n");
    last_children.push_back(children.empty() ? node : children.back());
  };
  root.walk(enter, [&](Node<> node) {
    last_children.pop_back();
    if (node != root) more.pop_back();
  });
}

inline void write_dot(Output& out, Node<> root) {
  std::vector<std::size_t> ancestors;
  std::size_t count = 0;
  const auto enter = [&](Node<> node) {
    Output caption;
    write_caption(caption, node);
    write_dot_text(out << "  n" << count << " [label=\"", caption.take());
    out << (node.is_token() ? "\", shape=box];\n" : "\"];\n");
    if (!ancestors.empty()) out << "  n" << ancestors.back() << " -> n" << count << ";\n";
    ancestors.push_back(count++);
  };
  out << "digraph tree {\n  ordering=out;\n";
  root.walk(enter, [&](Node<>) { ancestors.pop_back(); });
  out << "}\n";
}

} // namespace pdagen::detail

#endif
