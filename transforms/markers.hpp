#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

/// Ends each alternative with its marker: see "Note: markers".
void add_markers(Grammar& grammar);

/// Takes markers and guards out, and of alternatives that are then alike keeps the first.
void strip_markers(Grammar& grammar);

/// Moves the first `count` symbols, markers of empty phrases, into the marker that ends the alternative.
void defer_markers(Grammar& grammar, Sequence& symbols, std::size_t count);

/// Runs a form's passes on a grammar that has no markers, and leaves it without. Useless rules go first, and the
/// passes run only if there is a sentence.
void with_markers(Grammar& grammar, PassContext& pass, const std::function<void()>& passes);

} // namespace pdagen::tool
