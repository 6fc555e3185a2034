#include "cli/load_grammar.hpp"

#include "cli/progress.hpp"
#include "frontend/read.hpp"
#include "grammar/limits.hpp"

#include <filesystem>

namespace pdagen::tool {
namespace {

constexpr std::pair<std::string_view, Form> forms[] = {
    {"ll", Form::ll}, {"gnf", Form::gnf}, {"weak-gnf", Form::weak_gnf}, {"as-is", Form::as_is}};

} // namespace

OptionList grammar_options() {
  return {
      {"notation", "NAME", "The grammar's notation, whatever its file's extension says: " + notation_names() + "."},
      {"symbols", "HABIT", "In textbook notation, whether aSb is three symbols or one.", {"letters", "words"}},
      {"epsilon", "WORD", "In textbook notation, one more spelling of the empty string."},
      {"encoding", "NAME", "Convert a grammar or input that is not UTF-8 from this code page, such as windows-1251."},
      {"start", "RULE", "Start from this rule."},
  };
}

WrittenGrammar load_grammar(const std::string& path, const Arguments& arguments, Diagnostics& diagnostics,
                            std::vector<std::string>* others) {
  const auto other_file = [others](const std::string& other) -> std::optional<std::string> {
    if (std::error_code ignored; !std::filesystem::is_regular_file(other, ignored)) return std::nullopt;
    if (others != nullptr) others->push_back(other);
    return console::read_file(other, limits::grammar_file_bytes);
  };
  const ReadOptions options{
      .notation = arguments.value("notation"),
      .symbols = arguments.value("symbols"),
      .start = arguments.value("start"),
      .encoding = arguments.value("encoding"),
      .epsilon = arguments.value("epsilon"),
      .other_file = other_file,
  };
  const std::string bytes = console::read_file(path, limits::grammar_file_bytes);
  const Progress progress("Reading the grammar");
  return read_grammar(console::shown_path(path), bytes, options, diagnostics);
}

Option form_option(const std::string& default_form) {
  Option option{"form", "FORM", "The form of the grammar that the machine runs. The default is " + default_form + "."};
  for (const auto& [name, form] : forms) option.choices.emplace_back(name);
  return option;
}

std::optional<Form> chosen_form(const Arguments& arguments) {
  for (const auto& [name, form] : forms)
    if (arguments.value("form") == name) return form;
  return std::nullopt;
}

} // namespace pdagen::tool
