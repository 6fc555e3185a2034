#pragma once

#include "grammar/lexicon.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pdagen::tool {

inline constexpr char32_t last_code_point = 0x10FFFF;

struct Character {
  char32_t code;
  std::size_t size; ///< In bytes.
  bool valid;       ///< If not, `code` is the byte that is no UTF-8, or 0 for an empty text.
};

Character first_character(std::string_view text);
Character last_character(std::string_view text);
std::size_t count_characters(std::string_view text);
std::u32string code_points(std::string_view text);
std::string to_utf8(char32_t code);

bool is_letter(char32_t code);
bool is_capital(char32_t code);
bool is_digit(char32_t code); ///< ASCII only.
/// A letter, a digit, an accent or `_`.
bool is_name_character(char32_t code);
/// Whether it leaves a mark of its own on the page, which spaces and control characters do not.
bool is_visible(char32_t code);
bool is_identifier(std::string_view text);

/// The plain characters that make up a character: `é` is `e` and an accent, `𝑆` is `S`, `ﬁ` is `fi`.
std::u32string decomposed(char32_t code);

/// Appends text, and joins an accent at its start to the letter before it, as typing would have.
void append_composed(std::string& text, std::string_view more);

/// Sorted ranges of which no two touch.
using CharacterSet = std::vector<CharacterRange>;

/// Sorts and joins any ranges, and takes out the surrogates.
CharacterSet normalized(CharacterSet ranges);
/// The characters up to `last` that are not in the set.
CharacterSet complement(const CharacterSet& set, char32_t last);
/// The set of a Unicode property: `Lu`, `Greek`, `ID_Start`, `Block=Tibetan`. Case, `_` and `-` do not matter.
/// It may be empty, as that of the surrogates is.
std::optional<CharacterSet> unicode_class(std::string_view name);
/// The commoner names, for suggestions.
std::vector<std::string> unicode_class_names();

/// Simple case folding: the one character that stands for all cases of this one.
char32_t fold_case(char32_t code);
/// The set with every other case of its characters. For bytes, only ASCII letters have cases.
CharacterSet with_all_cases(CharacterSet set, bool bytes);

} // namespace pdagen::tool
