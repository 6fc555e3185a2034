#pragma once

#include <string>
#include <string_view>

namespace pdagen {

inline std::string repeated(std::string_view part, std::size_t times) {
  std::string text;
  while (times-- != 0) text += part;
  return text;
}

} // namespace pdagen
