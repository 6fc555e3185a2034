#pragma once

#include "cli/command.hpp"
#include "grammar/grammar.hpp"
#include "transforms/forms.hpp"

namespace pdagen::tool {

/// The options that say how to read a grammar. Every command that calls `load_grammar` lists them.
OptionList grammar_options();

/// Reads a grammar file, or standard input for `-`. The paths of the files that it brings in are added to `others`.
WrittenGrammar load_grammar(const std::string& path, const Arguments& arguments, Diagnostics& diagnostics,
                            std::vector<std::string>* others = nullptr);

/// `--form`. `default_form` ends the sentence "The default is".
Option form_option(const std::string& default_form = "ll");

/// What `--form` says, if it is given.
std::optional<Form> chosen_form(const Arguments& arguments);

} // namespace pdagen::tool
