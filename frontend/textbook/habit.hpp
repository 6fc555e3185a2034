#pragma once

#include "frontend/textbook/cut.hpp"

namespace pdagen::tool::textbook {

/// `id`, `then` and the like.
bool is_well_known(std::string_view word);

/// Works out whether the file is in letters or in words, and sets that in the vocabulary. Among letters, a word such as
/// `id` stays whole if it is well known or `marked`. Where both habits are plausible, a note says which was taken.
void choose_habit(const std::vector<WrittenAlternative>& alternatives, const Words& marked, Vocabulary& vocabulary,
                  const Context& context);

} // namespace pdagen::tool::textbook
