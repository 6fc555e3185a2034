#pragma once

#include <pdagen/detail/base.hpp>

#include <vector>

namespace pdagen::tool {

/// The type in which the tool holds what the runtime views as a `View`.
template <class View> struct OwnerOf { using Type = View; };
template <class T> struct OwnerOf<detail::Slice<T>> { using Type = std::vector<T>; };
template <> struct OwnerOf<detail::Numbers> { using Type = std::vector<detail::Index>; };

template <class Owner>
concept OwnsTables = requires {
  typename Owner::View;
};

template <class T> detail::Slice<T> view_of_field(const std::vector<T>& items) { return {items.data(), items.size()}; }
template <class Field> auto view_of_field(const Field& field) {
  if constexpr (OwnsTables<Field>)
    return field.view();
  else
    return field;
}

} // namespace pdagen::tool

#define PDAGEN_OWN_FIELD(type, name) OwnerOf<decltype(View::name)>::Type name{};
#define PDAGEN_VIEW_FIELD(type, name) view_of_field(name),
#define PDAGEN_VISIT_FIELD(type, name) visit(#type, #name, name);

/// The members of a struct that owns what `Viewer` views; see "Note: table fields". A `view` is valid while its owner
/// lives and does not change. `for_each_field` gives the runtime's type and the name as text, and then the data.
#define PDAGEN_OWN_TABLES(Viewer, FIELDS)                                                                              \
  using View = Viewer;                                                                                                 \
  FIELDS(PDAGEN_OWN_FIELD)                                                                                             \
  View view() const { return {FIELDS(PDAGEN_VIEW_FIELD)}; }                                                            \
  template <class Visit> void for_each_field(Visit visit) const { FIELDS(PDAGEN_VISIT_FIELD) }
