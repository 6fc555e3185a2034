#include "cli/command.hpp"

#include "grammar/suggest.hpp"

#include <fmt/core.h>
#include <pdagen/detail/program/job.hpp>

namespace pdagen::tool {

OptionList joined(std::initializer_list<OptionList> lists) {
  OptionList all;
  for (const OptionList& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

std::optional<std::string> Arguments::value(std::string_view name) const {
  const auto found = options.find(name);
  if (found == options.end()) return std::nullopt;
  return found->second;
}

std::vector<std::string> Arguments::values(std::string_view name) const {
  const auto found = repeats.find(name);
  return found != repeats.end() ? found->second : std::vector<std::string>();
}

std::optional<std::uint64_t> Arguments::number(std::string_view name) const {
  const std::optional<std::string> text = value(name);
  if (!text) return std::nullopt;
  return console::whole_number(name, *text);
}

Fault unknown_word(std::string_view what, std::string_view word, const std::vector<std::string>& known) {
  std::string message = fmt::format("unknown {} '{}'", what, word);
  if (const std::string hint = did_you_mean(word, known); !hint.empty()) return wrong_call(message + hint);
  for (const std::string& choice : known) message += (&choice == &known.front() ? "; the choices are " : ", ") + choice;
  return wrong_call(message);
}

} // namespace pdagen::tool
