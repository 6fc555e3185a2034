#include "frontend/antlr/commands.hpp"

#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool::antlr {
namespace {

void check(const Command& command) {
  const std::vector<std::string> known{"skip", "more", "popMode", "type", "channel", "mode", "pushMode"};
  constexpr std::ptrdiff_t first_with_argument = 3;
  const auto& [name, span] = command.name;
  const auto found = std::ranges::find(known, name);
  if (found == known.end())
    throw Fault(span, fmt::format("there is no lexer command '{}'{}", name, did_you_mean(name, known)));
  const bool takes_argument = found - known.begin() >= first_with_argument;
  if (takes_argument == command.argument.text.empty())
    throw Fault(span, fmt::format("{} takes {} argument", name, takes_argument ? "an" : "no"));
  if (name == "type" && (!is_token_name(command.argument.text) || !is_identifier(command.argument.text)))
    throw Fault(command.argument.span, "type() takes the name or the number of a token");
}

} // namespace

std::string mode_name(const std::string& written) {
  if (written == default_mode) return "DEFAULT";
  return written.starts_with("DEFAULT") ? written + "_" : written;
}

syntax::Token effect_of(const Rule& rule, const std::vector<Command>& commands, Omissions& omissions) {
  syntax::Token token{rule.name, LexerRule{.span = rule.name.span}};
  bool hidden = false;
  for (const Command& command : commands) {
    check(command);
    const std::string& name = command.name.text;
    const Name mode{mode_name(command.argument.text), command.argument.span};
    if (name == "skip" || name == "more" || name == "type") {
      token.name = command.argument;
      token.rule->more = name == "more";
    }
    if (name == "channel") hidden = command.argument.text != "DEFAULT_TOKEN_CHANNEL";
    if (name == "popMode") token.mode_changes.push_back({ModeChange::Kind::pop});
    if (name == "pushMode") token.mode_changes.push_back({ModeChange::Kind::push, mode});
    if (name == "mode") token.mode_changes.push_back({ModeChange::Kind::set, mode});
  }
  if (token.name.text == "EOF")
    return {{}, token.rule, {}, {{ModeChange::Kind::set, {std::string(mode_after_end), token.name.span}}}};
  if (hidden && token.rule->more)
    omissions.warn(rule.name.span, "a channel beside 'more' is dropped; give it to the rule that ends the token");
  if (hidden) token.name = {};
  return token;
}

} // namespace pdagen::tool::antlr
