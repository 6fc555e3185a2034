#include "analysis/two_trees.hpp"

#include "analysis/drawing.hpp"
#include "plan/message_tables.hpp"

#include <fmt/core.h>
#include <pdagen/detail/output/output.hpp>

namespace pdagen::tool {
namespace {

constexpr std::size_t longest_whole_tree = 110, widest_drawing = 100, tallest_drawing = 25, between_trees = 6,
                      most_drawn_nodes = 200;

/// A literal gets the escapes that keep its end clear and the tree on one line.
std::string tree_leaf(std::string_view description) {
  if (!description.starts_with('\'')) return detail::legible(description);
  std::string text;
  for (const char byte : description.substr(1, description.size() - 2))
    (text += byte == '\'' || byte == '\\' ? "\\" : "") += byte;
  return '\'' + detail::legible(text) + '\'';
}

/// The tree that a derivation lists in post-order. A node's number is its place in the derivation.
class DerivedTree {
public:
  struct Node {
    Index first;      ///< The lowest number in its subtree.
    Index begin, end; ///< In the sentence.
    std::vector<Index> children;
  };

  DerivedTree(const WrittenGrammar& written, const Grammar& resolved, const Sequence& symbols)
      : written_(written), resolved_(resolved), symbols_(symbols) {
    std::vector<Index> finished;
    for (Index number = 0, position = 0; number < symbols.size(); ++number) {
      const bool is_leaf = symbols[number].is_terminal();
      Node node{number, position, position += is_leaf ? 1 : 0};
      const std::size_t kept = finished.size() - (is_leaf ? 0 : alternative_of(number).size());
      node.children.assign(finished.begin() + static_cast<std::ptrdiff_t>(kept), finished.end());
      if (!node.children.empty()) {
        node.first = nodes_[node.children[0]].first;
        node.begin = nodes_[node.children[0]].begin;
      }
      finished.resize(kept);
      finished.push_back(number);
      nodes_.push_back(std::move(node));
    }
  }

  Index root() const { return static_cast<Index>(nodes_.size() - 1); }
  const Node& operator[](Index node) const { return nodes_[node]; }
  const Marker& marker_of(Index node) const { return resolved_.markers[symbols_[node].marker()]; }
  const Sequence& alternative_of(Index node) const {
    return written_.rules[marker_of(node).rule].alternatives[marker_of(node).alternative].symbols;
  }
  std::span<const Symbol> subtree(Index node) const {
    return std::span(symbols_).subspan(nodes_[node].first, node + 1 - nodes_[node].first);
  }

  /// Whether `holds` is true of some rule's node below this one.
  template <class Holds> bool has_below(Index node, Holds holds) const {
    for (Index each = nodes_[node].first; each < node; ++each)
      if (symbols_[each].is_marker() && holds(marker_of(each), nodes_[each])) return true;
    return false;
  }

  /// With `details`, alternatives are numbered and each EBNF operator's match stands in brackets.
  std::string text(Index top, bool details) const {
    const std::vector<std::string> terminals = describe_terminals(written_);
    std::vector<std::string> texts(nodes_.size());
    for (Index node = nodes_[top].first; node <= top; ++node) {
      std::string& text = texts[node];
      if (symbols_[node].is_terminal()) {
        text = ' ' + tree_leaf(terminals[index(symbols_[node].terminal())]);
        continue;
      }
      for (const Index child : nodes_[node].children) text += std::exchange(texts[child], {});
      const Rule& rule = written_.rules[marker_of(node).rule];
      const std::string number = details ? fmt::format("#{}", marker_of(node).alternative + 1) : "";
      if (rule.kind == RuleKind::written)
        text = fmt::format(" ({}{}{})", rule.name, number, text);
      else if (details)
        text = fmt::format(" [{}{}]", number, text);
    }
    return texts[top].substr(1);
  }

  /// What `text` lists.
  Drawing drawing(Index top, bool details) const {
    const std::vector<std::string> terminals = describe_terminals(written_);
    std::vector<std::vector<Drawing>> drawn(nodes_.size());
    for (Index node = nodes_[top].first; node <= top; ++node) {
      if (symbols_[node].is_terminal()) {
        drawn[node] = {draw_node(tree_leaf(terminals[index(symbols_[node].terminal())]))};
        continue;
      }
      std::vector<Drawing>& below = drawn[node];
      for (const Index child : nodes_[node].children) std::ranges::move(drawn[child], std::back_inserter(below));
      const Rule& rule = written_.rules[marker_of(node).rule];
      if (rule.kind != RuleKind::written && !details) continue;
      if (below.empty()) below = {draw_node("ε")};
      const std::string number = details ? fmt::format("#{}", marker_of(node).alternative + 1) : "";
      below = {
          draw_node(rule.kind == RuleKind::written ? detail::legible(rule.name) + number : '[' + number + ']', below)};
    }
    return draw_row(drawn[top], 1);
  }

private:
  const WrittenGrammar& written_;
  const Grammar& resolved_;
  const Sequence& symbols_;
  std::vector<Node> nodes_;
};

struct Subtree {
  const DerivedTree& tree;
  Index node;

  const DerivedTree::Node* operator->() const { return &tree[node]; }
  const Marker& marker() const { return tree.marker_of(node); }

  bool repeats_itself() const {
    return tree.has_below(node, [&](const Marker& other, const DerivedTree::Node& below) {
      return other.rule == marker().rule && below.begin == tree[node].begin && below.end == tree[node].end;
    });
  }
  /// Whether it has a node of that alternative on its edge, which is `Node::begin` or `Node::end`.
  bool has_on_edge(const Marker& wanted, Index DerivedTree::Node::*edge) const {
    return tree.has_below(node, [&](const Marker& other, const DerivedTree::Node& below) {
      return other == wanted && below.*edge == tree[node].*edge;
    });
  }
};

/// Moves both to their first children that differ, unless they themselves do.
bool descend(Subtree& a, Subtree& b) {
  const auto ends_of = [](const Subtree& each) { return [&each](Index child) { return each.tree[child].end; }; };
  if (a.marker() != b.marker() || !std::ranges::equal(a->children, b->children, {}, ends_of(a), ends_of(b)))
    return false;
  for (std::size_t i = 0; i < a->children.size(); ++i) {
    if (std::ranges::equal(a.tree.subtree(a->children[i]), b.tree.subtree(b->children[i]))) continue;
    a.node = a->children[i];
    b.node = b->children[i];
    return true;
  }
  return false;
}

TwoTrees::Cause cause_of(const Subtree& a, const Subtree& b) {
  using Node = DerivedTree::Node;
  if (a.repeats_itself() || b.repeats_itself()) return TwoTrees::Cause::cycle;
  const auto rotates = [](const Subtree& left, const Subtree& right) {
    return left.has_on_edge(right.marker(), &Node::begin) && right.has_on_edge(left.marker(), &Node::end);
  };
  if (rotates(a, b) || rotates(b, a)) return TwoTrees::Cause::operators;
  const auto dangles = [](const Subtree& open, const Subtree& closed) {
    const Sequence &x = open.tree.alternative_of(open.node), &y = closed.tree.alternative_of(closed.node);
    return x.size() > 1 && x.size() <= y.size() && std::equal(x.begin(), x.end(), y.begin()) &&
           open.has_on_edge(closed.marker(), &Node::end);
  };
  if (dangles(a, b) || dangles(b, a)) return TwoTrees::Cause::dangling;
  return a.marker() == b.marker() ? TwoTrees::Cause::division : TwoTrees::Cause::overlap;
}

std::string draw_both(const std::array<Drawing, 2>& trees) {
  const Drawing both = draw_row({trees[0], trees[1]}, between_trees);
  if (both.lines.size() > tallest_drawing || std::max(trees[0].width, trees[1].width) > widest_drawing) return "";
  return both.width <= widest_drawing ? lines_of(both) : lines_of(trees[0]) + "\nor" + lines_of(trees[1]);
}

} // namespace

TwoTrees contrast_trees(const WrittenGrammar& written, const Grammar& resolved, const Sequence& first,
                        const Sequence& second) {
  const DerivedTree x(written, resolved, first), y(written, resolved, second);
  Subtree a{x, x.root()}, b{y, y.root()};
  std::array around{a.node, b.node};
  while (descend(a, b))
    if (written.rules[a.marker().rule].kind == RuleKind::written) around = {a.node, b.node};

  const bool details = x.text(around[0], false) == y.text(around[1], false);
  TwoTrees trees{cause_of(a, b),
                 a.marker().rule,
                 {a.marker().alternative, b.marker().alternative},
                 {x.text(x.root(), details), y.text(y.root(), details)}};
  trees.whole = around[0] == x.root() || std::max(trees.texts[0].size(), trees.texts[1].size()) <= longest_whole_tree;
  if (!trees.whole) trees.texts = {x.text(around[0], details), y.text(around[1], details)};
  if (trees.whole) around = {x.root(), y.root()};
  std::array<Drawing, 2> drawings;
  if (std::max(x.subtree(around[0]).size(), y.subtree(around[1]).size()) <= most_drawn_nodes)
    drawings = {x.drawing(around[0], details), y.drawing(around[1], details)};
  if (trees.alternatives[0] > trees.alternatives[1]) {
    std::swap(drawings[0], drawings[1]);
    std::swap(trees.alternatives[0], trees.alternatives[1]);
    std::swap(trees.texts[0], trees.texts[1]);
  }
  trees.drawing = draw_both(drawings);
  return trees;
}

} // namespace pdagen::tool
