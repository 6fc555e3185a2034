#pragma once

#include <string>
#include <vector>

using Log = std::vector<std::string>;

template <class Span> std::string shown(Span span) {
  return std::to_string(span.begin) + '-' + std::to_string(span.end);
}
