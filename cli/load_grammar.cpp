#include "cli/load_grammar.hpp"

#include "cli/progress.hpp"
#include "frontend/read.hpp"
#include "grammar/limits.hpp"

#include <filesystem>

namespace pdagen::tool {
namespace {

constexpr std::pair<std::string_view, Form> forms[] = {
    {"ll", Form::ll}, {"gnf", Form::gnf}, {"weak-gnf", Form::weak_gnf}, {"as-is", Form::as_is}};

std::vector<std::string> listed_names(const Arguments& arguments, std::string_view option) {
  std::vector<std::string> names;
  for (const std::string& list : arguments.values(option))
    for (std::size_t first = 0, last = 0; last != std::string::npos; first = last + 1) {
      first = std::min(list.find_first_not_of(' ', first), list.size());
      last = list.find(',', first);
      names.push_back(list.substr(first, last - first));
    }
  return names;
}

} // namespace

OptionList grammar_options() {
  return {
      {"notation", "NAME", "The grammar's notation, whatever its file's extension says: " + notation_names() + "."},
      {"symbols",
       "HABIT",
       "In textbook notation, whether aSb is three symbols or one. In EBNF, whether strings are characters or words.",
       {"letters", "words"}},
      {"epsilon", "WORD", "In textbook notation, one more spelling of the empty string."},
      {"encoding", "NAME", "Convert a grammar or input that is not UTF-8 from this code page, such as windows-1251."},
      {"with", "FILE", "In ABNF and EBNF, take the rules that the grammar lacks from this file. It may be repeated."},
      {"bytes", "", "In ABNF and EBNF, let values be octets, and not characters in UTF-8."},
      {"hide", "RULES", "Give these rules, with commas between them, no node in the tree."},
      {"keep", "RULES", "Give only these rules and the start rule a node in the tree."},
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
  ReadOptions options{
      .notation = arguments.value("notation"),
      .symbols = arguments.value("symbols"),
      .start = arguments.value("start"),
      .encoding = arguments.value("encoding"),
      .epsilon = arguments.value("epsilon"),
      .other_file = other_file,
      .bytes = arguments.has("bytes"),
      .for_parsing = arguments.command == "parse" || arguments.command == "generate",
      .hide = listed_names(arguments, "hide"),
      .keep = listed_names(arguments, "keep"),
  };
  for (const std::string& other : arguments.values("with")) {
    options.with.emplace_back(console::shown_path(other), console::read_file(other, limits::grammar_file_bytes));
    if (others != nullptr) others->push_back(other);
  }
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
