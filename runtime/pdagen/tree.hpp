#ifndef PDAGEN_TREE_HPP
#define PDAGEN_TREE_HPP

#include "detail/parse/child_cursor.hpp"
#include "location.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// Plain numbers for rules, tokens, labels and fields. Each generated parser has a `Syntax` with enums in their place.
struct AnySyntax {
  using Rule = std::uint32_t;
  using Token = std::uint32_t;
  using Label = std::uint32_t;
  using Field = std::uint32_t;
};

/// What the `enter` of `Node::walk` may return.
enum class Walk { into_children, past_children };

template <class Syntax> class Tree;
template <class Syntax, class Child> class Children;
class TreeMemory;

/// A token or a phrase. It is a small handle, valid for as long as its tree lives, even if the tree is moved.
template <class Syntax = AnySyntax> class Node {
public:
  /// Any node converts to one with plain numbers.
  template <class Other, class Self = Syntax, class = std::enable_if_t<std::is_same_v<Self, AnySyntax>>>
  Node(Node<Other> other) : Node(other.tree_, other.at_) {}

  bool is_token() const { return record().kind < vocabulary().tokens.size; }
  bool is_rule() const { return !is_token(); }

  /// A token that recovery made, of kind `Token::invalid`: for input that it passed over, or with no text, for a token
  /// that was missing.
  bool is_error() const { return record().kind + 1U == vocabulary().tokens.size; }
  /// The token that such a node is in the place of, and its name. None and no text if it only holds skipped input.
  std::optional<typename Syntax::Token> stands_for() const {
    if (!is_error()) return std::nullopt;
    const std::vector<detail::StandIn>& all = tree_->stand_ins;
    const auto found = std::partition_point(all.begin(), all.end(), [&](detail::StandIn s) { return s.record < at_; });
    if (found == all.end() || found->record != at_) return std::nullopt;
    return static_cast<typename Syntax::Token>(found->token);
  }
  std::string_view stands_for_name() const {
    const auto token = stands_for();
    return token ? vocabulary().tokens[static_cast<detail::Index>(*token)] : std::string_view();
  }

  /// For a rule, a value that is no enumerator.
  typename Syntax::Token token() const { return static_cast<typename Syntax::Token>(record().kind); }
  /// For a token, a value that is no enumerator.
  typename Syntax::Rule rule() const { return static_cast<typename Syntax::Rule>(info().rule); }
  /// From 1, in the order written. For a token, 0.
  std::size_t alternative() const { return info().number; }
  /// `Label::none` and no text for a token, as for an alternative with no label.
  typename Syntax::Label label() const { return static_cast<typename Syntax::Label>(info().label); }
  std::string_view label_name() const { return vocabulary().labels[info().label]; }
  /// The name that a binding gives it in its parent. With none, `Field::none` and no text.
  typename Syntax::Field field() const { return static_cast<typename Syntax::Field>(record().field); }
  std::string_view field_name() const { return vocabulary().fields[record().field]; }

  /// The name of the rule or token; a literal's is its text in single quotes.
  std::string_view name() const {
    return is_token() ? vocabulary().tokens[record().kind] : vocabulary().rules[info().rule];
  }

  /// From the first token to the last. An empty phrase lies at the end of the token before it.
  Span span() const {
    const detail::Record* first = &tree_->records[at_ - descendants()];
    if (first->kind >= vocabulary().tokens.size)
      first = std::partition_point(first, &record(), [&](const detail::Record& r) { return r.end == first->end; });
    return {first->kind < vocabulary().tokens.size ? first->begin() : record().end, record().end};
  }
  std::string_view text() const {
    const Span range = span();
    return tree_->text.substr(range.begin, range.end - range.begin);
  }

  /// From left to right. It takes time for each child, so keep the result to use it twice.
  std::vector<Node> children() const {
    std::vector<Node> found;
    for_each_child_backwards([&](Node child) { found.push_back(child); });
    std::reverse(found.begin(), found.end());
    return found;
  }

  /// The same with no allocation, all or those of a field.
  Children<Syntax, Node> each_child() const { return {*this, detail::none}; }
  Children<Syntax, Node> children(typename Syntax::Field field) const {
    return {*this, static_cast<detail::Index>(field)};
  }
  /// The first child of a field.
  std::optional<Node> child(typename Syntax::Field field) const {
    std::optional<Node> found;
    for_each_child_backwards([&](Node each) {
      if (each.field() == field) found = each;
    });
    return found;
  }

  /// None for the root. The first call on a tree takes time and four bytes for each of its nodes.
  std::optional<Node> parent() const {
    return at_ + 1 != tree_->size ? std::optional(Node(tree_, tree_->parent_of(at_))) : std::nullopt;
  }

  /// Calls `enter(node)` before each node's children and `leave(node)` after them, at any depth and with no recursion.
  /// If `enter` returns `Walk::past_children`, `leave` comes next.
  template <class Enter, class Leave> void walk(Enter&& enter, Leave&& leave) const {
    std::vector<std::pair<detail::Index, bool>> pending{{at_, false}};
    while (!pending.empty()) {
      const Node node(tree_, pending.back().first);
      if (std::exchange(pending.back().second, true)) {
        pending.pop_back();
        leave(node);
      } else if (goes_into(node, enter)) {
        node.for_each_child_backwards([&](Node child) { pending.emplace_back(child.at_, false); });
      }
    }
  }
  template <class Enter> void walk(Enter&& enter) const {
    walk(enter, [](Node) {});
  }

  friend bool operator==(Node a, Node b) { return a.tree_ == b.tree_ && a.at_ == b.at_; }
  friend bool operator!=(Node a, Node b) { return !(a == b); }

private:
  template <class> friend class Node;
  template <class, class> friend class Children;
  friend class Tree<Syntax>;
  Node(const detail::TreeData* tree, detail::Index at) : tree_(tree), at_(at) {}

  template <class Enter> static bool goes_into(const Node& node, Enter& enter) {
    if constexpr (std::is_same_v<decltype(enter(node)), Walk>)
      return enter(node) == Walk::into_children;
    else
      return static_cast<void>(enter(node)), true;
  }

  const detail::Vocabulary& vocabulary() const { return *tree_->vocabulary; }
  const detail::Record& record() const { return tree_->records[at_]; }
  detail::AlternativeInfo info() const {
    if (is_token()) return {detail::none, 0, 0};
    return vocabulary().alternatives[record().kind - vocabulary().tokens.size];
  }
  detail::Index descendants() const { return is_token() ? 0 : record().descendants(); }
  template <class Visit> void for_each_child_backwards(Visit visit) const {
    for (detail::Index first = at_ - descendants(), after = at_; after != first;) {
      const Node child(tree_, after - 1);
      after -= child.descendants() + 1;
      visit(child);
    }
  }

  const detail::TreeData* tree_;
  detail::Index at_;
};

/// Some children of a node, from left to right, as nodes or views. It is valid for as long as their tree lives.
template <class Syntax, class Child = Node<Syntax>> class Children {
public:
  class Iterator {
  public:
    using iterator_category = std::input_iterator_tag;
    using iterator_concept = std::forward_iterator_tag;
    using value_type = Child;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Child;

    Iterator() = default;

    Child operator*() const { return Child(node()); }
    Iterator& operator++() {
      cursor_.advance();
      pass_others();
      return *this;
    }
    Iterator operator++(int) {
      Iterator before = *this;
      ++*this;
      return before;
    }
    friend bool operator==(const Iterator& a, const Iterator& b) { return a.cursor_.at() == b.cursor_.at(); }
    friend bool operator!=(const Iterator& a, const Iterator& b) { return !(a == b); }

  private:
    friend class Children;
    Iterator(const detail::TreeData& tree, detail::Index parent, detail::Index field)
        : cursor_(tree, parent), field_(field) {
      pass_others();
    }

    Node<Syntax> node() const { return node_at(cursor_); }
    void pass_others() {
      while (cursor_.at() != detail::none && !is_wanted(node(), field_)) cursor_.advance();
    }

    detail::ChildCursor cursor_;
    detail::Index field_ = detail::none;
  };

  Children(Node<Syntax> parent, detail::Index field) : parent_(parent), field_(field) {}

  Iterator begin() const { return {*parent_.tree_, parent_.at_, field_}; }
  Iterator end() const { return {}; }
  bool empty() const { return begin() == end(); }
  /// It counts them on each call.
  std::size_t size() const {
    std::size_t count = 0;
    parent_.for_each_child_backwards([&](Node<Syntax> child) { count += is_wanted(child, field_) ? 1 : 0; });
    return count;
  }

private:
  static Node<Syntax> node_at(const detail::ChildCursor& cursor) { return {cursor.tree(), cursor.at()}; }

  // Views of children that have no field are told apart by their kind.
  static bool is_wanted(Node<Syntax> child, detail::Index field) {
    if (field != detail::none && child.record().field != field) return false;
    if constexpr (!std::is_same_v<Child, Node<Syntax>>) return field != 0 || Child::matches(child);
    return true;
  }

  Node<Syntax> parent_;
  detail::Index field_; // `none` for any.
};

/// The parse of a text, in the author's grammar. It refers to the text, which must outlive it.
template <class Syntax = AnySyntax> class Tree {
public:
  explicit Tree(detail::TreeData data) : data_(std::make_unique<detail::TreeData>(std::move(data))) {}

  Node<Syntax> root() const { return node(size() - 1); }
  std::size_t size() const { return data_->size; }
  /// Nodes are numbered from 0 in post-order: children before their parent, and left to right.
  Node<Syntax> node(std::size_t number) const { return {data_.get(), static_cast<detail::Index>(number)}; }

private:
  friend class TreeMemory;

  std::unique_ptr<detail::TreeData> data_;
};

/// The memory of a tree that is no longer needed, kept for a later one: see `Options::tree_memory`. A tree that is
/// built in it takes it along, so either may outlive the other.
class TreeMemory {
public:
  /// Ends a tree of any grammar, and with it its nodes. Of two trees' memories, the larger is kept.
  template <class Syntax> void recycle(Tree<Syntax> tree) {
    if (tree.data_ != nullptr) block_.keep_larger(std::move(tree.data_->records));
  }
  /// How much it holds.
  std::size_t bytes() const { return block_.room() * sizeof(detail::Record); }

private:
  friend struct detail::TreeMemoryAccess;

  detail::RecordBlock block_;
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
