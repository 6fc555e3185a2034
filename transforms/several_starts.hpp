#pragma once

#include "transforms/forms.hpp"

/// Note: several start rules.
///
/// Transforms know one start rule. So a new one joins them, `start : T1 file | T2 expr`, where new terminals keep the
/// alternatives apart. In the form, what follows each terminal becomes a rule, and the terminals go again. All start
/// rules so share one parser.
namespace pdagen::tool {

/// The author's rules and terminals keep their numbers.
WrittenGrammar with_joined_starts(const WrittenGrammar& written);

/// Like `to_form`, which serves only the default start rule.
FormGrammar to_form_with_all_starts(const WrittenGrammar& written, Form form, Diagnostics& diagnostics);

} // namespace pdagen::tool
