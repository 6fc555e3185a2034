#pragma once

#include "grammar/grammar.hpp"

#include <string>
#include <vector>

namespace pdagen::tool {

enum class Backend { descent, table };

struct GenerateOptions {
  std::string name; ///< Of the files, and made into an identifier, of the namespace.
  Backend backend = Backend::descent;
  bool main = false;
  std::string grammar_path; ///< What `#line` calls the grammar.
  std::string folder;       ///< What it puts in front of the names of the generated files.
  std::string link_tag;     ///< Tells the linker this parser from another with the very same header.
};

struct OutputFile {
  std::string path; ///< Relative to the output folder, with forward slashes.
  std::string content;
};

/// NAME.hpp, NAME.cpp, NAME_main.cpp if asked for, and the runtime below `pdagen/`. `form` is what `to_form` made of
/// `written`. Throws Fault.
std::vector<OutputFile> generate(const WrittenGrammar& written, const FormGrammar& form, const GenerateOptions& options,
                                 Diagnostics& diagnostics);

} // namespace pdagen::tool
