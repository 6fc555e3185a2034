#pragma once

#include "frontend/standards/pieces.hpp"

namespace pdagen::tool::standards {

/// It throws only LimitReached, since some lines may turn out to be plain text.
std::vector<Piece> scan_abnf(const Source& source);

/// Leaves out the numbers of rules and the notes on constraints too. With `classes`, a `[` opens a class if its line
/// has a `]`. It throws only LimitReached, since the text may turn out to be no EBNF.
std::vector<Piece> scan_ebnf(const Source& source, bool classes);

} // namespace pdagen::tool::standards
