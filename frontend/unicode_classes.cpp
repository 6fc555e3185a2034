#include "frontend/unicode.hpp"

#include <unicode/uchar.h>
#include <unicode/uniset.h>

namespace pdagen::tool {

std::optional<CharacterSet> unicode_class(std::string_view name) {
  const std::size_t equals = name.find('=');
  const auto part = [](std::string_view text) { return icu::UnicodeString::fromUTF8(text); };
  icu::UnicodeSet found;
  UErrorCode status = U_ZERO_ERROR;
  found.applyPropertyAlias(part(name.substr(0, equals)),
                           part(equals == std::string_view::npos ? "" : name.substr(equals + 1)), status);
  if (status > U_ZERO_ERROR) return std::nullopt;
  CharacterSet set;
  for (std::int32_t i = 0; i < found.getRangeCount(); ++i)
    set.push_back({static_cast<char32_t>(found.getRangeStart(i)), static_cast<char32_t>(found.getRangeEnd(i))});
  return normalized(std::move(set));
}

std::vector<std::string> unicode_class_names() {
  std::vector<std::string> names{"Any", "ASCII", "Letter", "Mark", "Number", "Punctuation", "Symbol", "Separator"};
  const auto add = [&](const char* name) {
    if (name != nullptr) names.emplace_back(name);
  };
  for (const UProperty property : {UCHAR_GENERAL_CATEGORY, UCHAR_SCRIPT})
    for (std::int32_t value = 0; value <= u_getIntPropertyMaxValue(property); ++value)
      add(u_getPropertyValueName(property, value, U_LONG_PROPERTY_NAME));
  for (const UProperty property : {UCHAR_ALPHABETIC, UCHAR_WHITE_SPACE, UCHAR_ID_START, UCHAR_ID_CONTINUE, UCHAR_EMOJI})
    add(u_getPropertyName(property, U_LONG_PROPERTY_NAME));
  return names;
}

} // namespace pdagen::tool
