#pragma once

#include "grammar/diagnostics.hpp"

#include <pdagen/detail/program/console.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pdagen::tool {

namespace console = pdagen::detail::console;
using console::Status;

/// `--name` or `--name VALUE`. Help, the manual page and completion are all made from these.
struct Option {
  std::string name;
  std::string value; ///< What help calls its value. Empty if it takes none. `FILE` and `DIR` complete as paths.
  std::string help;
  std::vector<std::string> choices; ///< If there are any, other values are refused with a suggestion.
  char letter = 0;                  ///< For a short form such as `-o`.
};
using OptionList = std::vector<Option>;

/// Several lists as one.
OptionList joined(std::initializer_list<OptionList> lists);

/// A command's call, already checked against its operand counts, options and choices.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::string, std::less<>> options;              ///< Of a repeated option, the last counts.
  std::map<std::string, std::vector<std::string>, std::less<>> repeats; ///< All the values of each option.
  std::string command;                                                  ///< Its name.

  bool has(std::string_view name) const { return options.contains(name); }
  std::optional<std::string> value(std::string_view name) const;
  std::vector<std::string> values(std::string_view name) const;
  /// Throws Failure if the value is not a whole number.
  std::optional<std::uint64_t> number(std::string_view name) const;
};

struct Command {
  static constexpr std::size_t any_number = ~std::size_t{0};

  std::string name;
  std::string summary;  ///< A phrase for the list of commands.
  std::string operands; ///< As the usage line shows them, such as `GRAMMAR [FILE...]`.
  std::size_t least_operands = 1, most_operands = 1;
  std::string description; ///< Line feeds part paragraphs. A line that begins with a space is not wrapped.
  OptionList options;
  std::vector<std::string> examples;      ///< Whole command lines. At least one.
  std::vector<std::string> operand_words; ///< What completion offers besides files, such as the names of steps.
  /// What it adds to `diagnostics` and does not print itself is printed afterwards, also if it throws.
  Status (*run)(const Arguments& arguments, Diagnostics& diagnostics) = nullptr;
};

/// Every command, in the order of the help.
const std::vector<Command>& all_commands();

/// Throws Fault, with a suggestion.
const Command& command_named(std::string_view name);

/// A wrong call, which has no place in a file.
inline Fault wrong_call(const std::string& message) { return {Span{}, message}; }

/// "unknown `what` 'word'", with the nearest of `known` or else all of them.
Fault unknown_word(std::string_view what, std::string_view word, const std::vector<std::string>& known);

} // namespace pdagen::tool
