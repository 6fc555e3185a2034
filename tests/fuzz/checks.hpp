#pragma once

#include <string>
#include <string_view>

/// Each check takes any bytes, and returns what went wrong or nothing.
namespace pdagen::test {

/// Reads, prints, generates and parses. A clear refusal is not wrong.
std::string check_grammar(const std::string& file_name, std::string_view bytes);

/// The generated parsers of `everything.pdg`, in both back ends, must say what `pdagen parse` says.
std::string check_parsers(std::string_view text);

inline std::string check_file(const std::string& name, std::string_view bytes) {
  return name.ends_with(".txt") ? check_parsers(bytes) : check_grammar(name, bytes);
}

} // namespace pdagen::test
