#ifndef PDAGEN_FORMAT_HPP
#define PDAGEN_FORMAT_HPP

// Trees and errors as text. The results are UTF-8 with no control character but the line feed, whatever was parsed,
// and their size is linear in the tree's, however deep that is.

#include "detail/output/write_error.hpp"
#include "detail/output/write_tree.hpp"

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

namespace detail {
inline std::string written(void (*write)(Output&, Node<>), Node<> node) {
  Output out;
  write(out, node);
  return out.take();
}
} // namespace detail

/// `(E (E "1") "-" (T "2"))`, on one line with no line end.
inline std::string to_sexpr(Node<> node) { return detail::written(detail::write_sexpr, node); }

/// `{"rule":"S","alt":1,"children":[{"token":"'a'","text":"a","offset":0}]}`, on one line with no line end. A labelled
/// alternative also has `"label"`.
inline std::string to_json(Node<> node) {
  return detail::written([](detail::Output& out, Node<> root) { detail::write_json(out, root); }, node);
}

/// An indented tree for people, a node a line.
inline std::string to_outline(Node<> node) { return detail::written(detail::write_outline, node); }

/// A graph for Graphviz.
inline std::string to_dot(Node<> node) { return detail::written(detail::write_dot, node); }

/// `{"offset":3,"line":1,"column":4,"expected":["'a'"],"message":"..."}`, with `"limit":true` or `"internal":true`
/// if that is its kind, `"notes"` if it has any, and `"incomplete":true` if it is.
inline std::string to_json(const Error& error) {
  detail::Output out;
  detail::write_json_members(out << '{', error);
  return (out << '}').take();
}

enum class Colour { never, ansi };

/// `file:line:column: error: message`, then the line of `text` and a caret under the place, and the same for each note.
/// It ends with a line feed.
inline std::string render_error(const Error& error, std::string_view text, std::string_view file = "<input>",
                                Colour colour = Colour::never) {
  detail::Output out;
  detail::MessageWriter(out, colour == Colour::ansi).located(file, detail::error_heading, error, text);
  return out.take();
}

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
