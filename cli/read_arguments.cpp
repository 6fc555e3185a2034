#include "cli/read_arguments.hpp"

#include "cli/help.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool {
namespace {

namespace po = boost::program_options;

po::options_description describe(const OptionList& options) {
  po::options_description description;
  for (const Option& option : options) {
    const std::string names = option.letter == 0 ? option.name : option.name + ',' + option.letter;
    description.add_options()(names.c_str(), new po::untyped_value(option.value.empty()));
  }
  return description;
}

/// Boost refuses a value that is empty or looks like an option, but `--text=` and `--text --x` are ordinary inputs.
std::vector<po::option> take_any_value(const OptionList& options, std::vector<std::string>& words) {
  for (const Option& option : options) {
    const bool separate = words.size() > 1 && words[0] == "--" + option.name;
    if (option.value.empty() || !(separate || words[0] == "--" + option.name + '=')) continue;
    const po::option taken(option.name, {separate ? words[1] : ""});
    words.erase(words.begin(), words.begin() + (separate ? 2 : 1));
    return {taken};
  }
  return {};
}

Fault unknown_option(const OptionList& options, std::string_view word) {
  std::vector<std::string> names;
  for (const Option& option : options) names.push_back("--" + option.name);
  return unknown_word("option", word.substr(0, word.find('=')), names);
}

Arguments split(const OptionList& options, const std::vector<std::string>& words) {
  // No abbreviations: a new option could take one's meaning away.
  constexpr int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
  const po::options_description description = describe(options);
  po::command_line_parser parser(words);
  parser.options(description).style(style);
  parser.extra_style_parser([&](std::vector<std::string>& rest) { return take_any_value(options, rest); });
  Arguments arguments;
  try {
    for (const po::option& found : parser.run().options) {
      if (found.position_key >= 0)
        arguments.operands.push_back(found.value.at(0));
      else
        arguments.repeats[found.string_key].push_back(arguments.options[found.string_key] =
                                                          found.value.empty() ? "" : found.value.front());
    }
  } catch (const po::unknown_option& error) {
    throw unknown_option(options, error.get_option_name());
  } catch (const po::error& error) {
    throw wrong_call(error.what());
  }
  return arguments;
}

void check_choices(const Option& option, const Arguments& arguments) {
  const std::optional<std::string> value = arguments.value(option.name);
  if (value && !option.choices.empty() && std::ranges::count(option.choices, *value) == 0)
    throw unknown_word("--" + option.name, *value, option.choices);
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  if (operands.size() < command.least_operands)
    throw wrong_call(fmt::format("an operand is missing; usage: {}", usage_of(command)));
  if (operands.size() > command.most_operands)
    throw wrong_call(fmt::format("unexpected '{}'; usage: {}", operands[command.most_operands], usage_of(command)));
}

} // namespace

std::optional<Arguments> read_arguments(const Command& command, const std::vector<std::string>& words) {
  Arguments arguments = split(options_with_help(command), words);
  arguments.command = command.name;
  if (arguments.has("help")) return std::nullopt;
  for (const Option& option : command.options) check_choices(option, arguments);
  check_operands(command, arguments.operands);
  return arguments;
}

} // namespace pdagen::tool
