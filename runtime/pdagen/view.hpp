#ifndef PDAGEN_VIEW_HPP
#define PDAGEN_VIEW_HPP

// What the classes in a parser's NAME_views.hpp are made of.

#include "tree.hpp"

namespace pdagen {

namespace detail {

template <class... Handlers> struct Overloads : Handlers... { using Handlers::operator()...; };
template <class... Handlers> Overloads(Handlers...) -> Overloads<Handlers...>;

template <class... Views> struct CaseList {
  /// A view may itself be a choice among the labels of its rule.
  template <class View> static constexpr bool takes() {
    return ((std::is_same_v<Views, View> || takes_within<Views, View>()) || ...);
  }
  template <class List> static constexpr bool fits() { return (List::template takes<Views>() && ...); }

  template <class Outer, class View> static constexpr bool takes_within() {
    if constexpr (std::is_same_v<typename Outer::Cases, CaseList<Outer>>)
      return false;
    else
      return Outer::Cases::template takes<View>();
  }
};

template <class Result, class Case, class... Others, class Syntax, class Handler>
Result visit_case(Node<Syntax> node, Handler& handler) {
  if constexpr (sizeof...(Others) != 0)
    if (!Case::matches(node)) return visit_case<Result, Others...>(node, handler);
  return handler(Case(node));
}

template <class Handler, class Case, class = void> struct HandlerResult {
  static_assert(std::is_invocable_v<Handler&, Case>, "visit has no handler for this Case");
};
template <class Handler, class Case>
struct HandlerResult<Handler, Case, std::void_t<std::invoke_result_t<Handler&, Case>>> {
  using Type = std::invoke_result_t<Handler&, Case>;
};

template <class... Cases, class Syntax, class Handler> decltype(auto) visit_cases(Node<Syntax> node, Handler handler) {
  return visit_case<std::common_type_t<typename HandlerResult<Handler, Cases>::Type...>, Cases...>(node, handler);
}

/// A node of a rule, with this label unless that is `none`.
template <class Self, class Syntax, Index rule_number, Index label_number = none>
class PhraseView : public Node<Syntax> {
public:
  using Cases = CaseList<Self>;
  explicit PhraseView(Node<Syntax> node) : Node<Syntax>(node) {}

  static bool matches(Node<> node) {
    return node.is_rule() && node.rule() == rule_number && (label_number == none || node.label() == label_number);
  }
};

/// In the place of a choice among too many views.
template <class Syntax> class AnyNode : public Node<Syntax> {
public:
  using Cases = CaseList<AnyNode>;
  explicit AnyNode(Node<Syntax> node) : Node<Syntax>(node) {}

  static bool matches(Node<> /*node*/) { return true; }
};

template <class View, class Syntax> Children<Syntax, View> views_in(Node<Syntax> parent, Index field) {
  return {parent, field};
}
template <class View, class Syntax> std::optional<View> first_view_in(Node<Syntax> parent, Index field) {
  for (const View child : views_in<View>(parent, field)) return child;
  return std::nullopt;
}

} // namespace detail

inline namespace PDAGEN_VERSION_NAMESPACE {

/// A token of one kind, or an error node that stands for one.
template <class Syntax, typename Syntax::Token kind> class Leaf : public Node<Syntax> {
public:
  using Cases = detail::CaseList<Leaf>;
  explicit Leaf(Node<Syntax> node) : Node<Syntax>(node) {}

  static bool matches(Node<Syntax> node) { return node.token() == kind || node.stands_for() == kind; }
};

/// A node that is one of several views. Each of those converts to it, and so does a choice among fewer.
template <class Syntax, class... Views> class OneOf : public Node<Syntax> {
public:
  using Cases = detail::CaseList<Views...>;
  explicit OneOf(Node<Syntax> node) : Node<Syntax>(node) {}
  // A copy must be ruled out first, since compilers try one while the other views are still incomplete.
  template <class View, class = std::enable_if_t<!std::is_base_of_v<OneOf, View>>,
            class = std::enable_if_t<View::Cases::template fits<Cases>()>>
  OneOf(View view) : Node<Syntax>(view) {}

  static bool matches(Node<Syntax> node) { return (Views::matches(node) || ...); }

  /// Calls the handler that takes the view which this is. It does not compile if some view has none.
  template <class... Handlers> decltype(auto) visit(Handlers... handlers) const {
    return detail::visit_cases<Views...>(Node<Syntax>(*this), detail::Overloads{std::move(handlers)...});
  }
};

/// The view of a node, if it is one.
template <class View, class Syntax> std::optional<View> as(Node<Syntax> node) {
  return View::matches(node) ? std::optional<View>(std::in_place, node) : std::nullopt;
}

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
