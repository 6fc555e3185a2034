#ifndef PDAGEN_DETAIL_WRITE_DERIVATION_HPP
#define PDAGEN_DETAIL_WRITE_DERIVATION_HPP

#include "../../tree.hpp"
#include "trace_labels.hpp"

namespace pdagen::detail {

/// Labels by which no literal in the tree passes for one of its rules or named tokens.
inline TraceLabels labels_for(Node<> root) {
  std::vector<std::string_view> names;
  root.walk([&](Node<> node) {
    const auto place = std::lower_bound(names.begin(), names.end(), node.name());
    if (place == names.end() || *place != node.name()) names.insert(place, node.name());
  });
  return {{}, names};
}

/// The sentential forms of a tree's leftmost or rightmost derivation, with `gap` before each arrow.
inline void write_derivation(Output& out, Node<> root, bool rightmost, char gap) {
  const TraceLabels labels = labels_for(root);
  const auto label_of = [&](Node<> node) {
    const bool is_run = node.is_token() && node.name() == "$text";
    return labels.of(is_run ? '\'' + std::string(node.text()) + '\'' : std::string(node.name()));
  };
  // The tokens at one end of the form, and the rest of it with the symbol next to them last.
  std::vector<Node<>> done, open{root};
  const auto write_form = [&] {
    std::vector<Node<>> form = rightmost ? open : done;
    form.insert(form.end(), (rightmost ? done : open).rbegin(), (rightmost ? done : open).rend());
    for (const Node<>& node : form) out << (&node == &form.front() ? "" : " ") << label_of(node);
    if (form.empty()) out << epsilon_sign;
  };
  write_form();
  while (!open.empty()) {
    const Node<> node = open.back();
    open.pop_back();
    if (node.is_token()) {
      done.push_back(node);
      continue;
    }
    std::vector<Node<>> children = node.children();
    if (!rightmost) std::reverse(children.begin(), children.end());
    open.insert(open.end(), children.begin(), children.end());
    out << gap << "=> ";
    write_form();
  }
  out << '\n';
}

} // namespace pdagen::detail

#endif
