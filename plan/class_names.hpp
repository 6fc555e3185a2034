#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

struct NamedClass {
  std::string name;
  TerminalSet terminals;
};

/// What messages may call several characters at once, in a grammar of characters: the rules that match just one
/// character, and then the classes as they were written. Each set comes once, under its first name.
std::vector<NamedClass> find_class_names(const Grammar& written);

} // namespace pdagen::tool
