#pragma once

#include "frontend/syntax.hpp"

namespace pdagen::tool {

/// Resolves names, makes terminals of the literals that only rules name, and turns each EBNF operator into a rule of
/// the shape that `RuleKind` shows:
///
///     list : item (',' item)* ;      becomes      list : item _list_1 ;      _list_1 : _list_1 ',' item | ;
///
/// Throws a Fault with every error that it finds.
Grammar lower(syntax::File file);

} // namespace pdagen::tool
