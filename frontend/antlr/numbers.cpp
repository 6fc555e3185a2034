#include "frontend/antlr/numbers.hpp"

#include "frontend/antlr/aliases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace pdagen::tool::antlr {
namespace {

using NumberedNames = std::vector<std::string>;

void number_if_new(NumberedNames& names, const std::string& name) {
  if (std::ranges::find(names, name) == names.end()) names.push_back(name);
}

/// Only the first alternative with commands counts.
bool has_own_number(const Rule& rule) {
  const auto found = std::ranges::find_if(rule.alternatives, [](const auto& each) { return !each.commands.empty(); });
  const auto takes_it = [](const Command& each) { return each.name.text == "type" || each.name.text == "more"; };
  return !rule.is_fragment && (found == rule.alternatives.end() || std::ranges::none_of(found->commands, takes_it));
}

std::string implicit_token_name(std::size_t place) { return fmt::format("T__{}", place); }

/// By number. No token has 0.
NumberedNames numbered_tokens(const File& file, std::size_t implicit_count) {
  NumberedNames names{""};
  const auto number_declared = [&] {
    for (const Name& token : file.tokens) number_if_new(names, token.text);
  };
  if (file.kind == File::Kind::lexer) number_declared();
  for (std::size_t place = 0; place < implicit_count; ++place) names.push_back(implicit_token_name(place));
  for (const Rule& rule : file.lexer_rules)
    if (has_own_number(rule)) number_if_new(names, rule.name.text);
  for (const Rule& rule : file.lexer_rules)
    if (!rule.is_fragment && rule.alternatives.size() == 1 && rule.alternatives.front().is_bare_literal)
      number_if_new(names, rule.name.text);
  number_declared();
  return names;
}

std::vector<Command*> commands_with_numbers(File& file) {
  std::vector<Command*> found;
  for (Rule& rule : file.lexer_rules)
    for (Alternative& alternative : rule.alternatives)
      for (Command& command : alternative.commands)
        if (const std::string& text = command.argument.text;
            !text.empty() && text.find_first_not_of("0123456789") == std::string::npos)
          found.push_back(&command);
  return found;
}

} // namespace

void name_numbers(File& file) {
  const auto commands = commands_with_numbers(file);
  if (commands.empty()) return;
  const std::vector<Element> implicit = implicit_tokens(file, find_aliases(file));
  const NumberedNames tokens = numbered_tokens(file, implicit.size());
  NumberedNames modes{std::string(default_mode)};
  for (const std::string& mode : file.modes) number_if_new(modes, mode);

  std::map<std::size_t, Rule> literal_rules; // A literal needs a name, if another rule is to give it too.
  for (Command* command : commands) {
    auto& [text, span] = command->argument;
    std::size_t number = std::string::npos; // It stays if the number is too large.
    std::from_chars(text.data(), text.data() + text.size(), number);
    if (command->name.text == "channel") {
      if (number == 0) text = "DEFAULT_TOKEN_CHANNEL";
    } else if (command->name.text == "type") {
      text = number != 0 && number < tokens.size() ? tokens[number] : "Type_" + text;
      if (number == 0 || number > implicit.size()) continue;
      const Alternative literal{.body = {.parts = {implicit[number - 1]}}, .is_bare_literal = true};
      literal_rules[number] = {
          .name = {text, implicit[number - 1].span}, .alternatives = {literal}, .mode = modes.front()};
    } else if (command->name.text == "mode" || command->name.text == "pushMode") {
      if (number >= modes.size())
        throw Fault(span, fmt::format("there is no mode {}; the last has the number {}", text, modes.size() - 1));
      text = modes[number];
    }
  }
  for (auto& [number, rule] : literal_rules) file.lexer_rules.insert(file.lexer_rules.begin(), std::move(rule));
}

} // namespace pdagen::tool::antlr
