#include "codegen/generate.hpp"
#include "analysis/decisions.hpp"
#include "cli/load_grammar.hpp"
#include "cli/progress.hpp"
#include "cli/staged_file.hpp"
#include "cli/write_files.hpp"
#include "transforms/several_starts.hpp"

#include <algorithm>
#include <filesystem>

namespace pdagen::tool {
namespace {

namespace fs = std::filesystem;

std::string parser_name(const Arguments& arguments) {
  const std::string& grammar = arguments.operands.front();
  if (grammar == "-" && !arguments.has("name")) throw wrong_call("a grammar from standard input needs --name");
  std::string name = arguments.value("name").value_or(fs::path(grammar).stem().string());
  // The name goes into file names and `#include "..."`, which has no escapes.
  const auto unfit = [](char c) { return c == '/' || c == '\\' || c == '"' || static_cast<unsigned char>(c) < ' '; };
  if (name.empty() || std::ranges::any_of(name, unfit))
    throw wrong_call("'" + name + "' cannot name the parser's files; choose another name with --name");
  return name;
}

std::string full_path(const fs::path& path) { return fs::absolute(path).generic_string(); }

std::string makefile_word(const std::string& path) {
  std::string word;
  for (const char character : full_path(path)) {
    if (character == ' ' || character == '#') word += '\\';
    if (character == '$') word += '$';
    word += character;
  }
  return word;
}

std::string dependency_rule(const std::string& target, const std::vector<std::string>& sources) {
  std::string rule = makefile_word(target) + ':';
  for (const std::string& source : sources)
    if (fs::is_regular_file(source)) rule += ' ' + makefile_word(source);
  return rule + '\n';
}

/// The files to write, with their whole paths. Several parsers may share the runtime, so it is left alone if it is
/// right. If it is not, the parser's own files are written too, for they are all that a build rule watches.
std::vector<OutputFile> files_to_write(std::vector<OutputFile> files, const fs::path& folder, bool keep_unchanged) {
  std::vector<OutputFile> due, own;
  for (OutputFile& file : files) {
    const bool is_runtime = file.path.starts_with("pdagen/");
    file.path = (folder / file.path).string();
    if (!is_runtime)
      own.push_back(std::move(file));
    else if (!is_up_to_date(file))
      due.push_back(std::move(file));
  }
  if (keep_unchanged && due.empty()) std::erase_if(own, is_up_to_date);
  due.insert(due.end(), own.begin(), own.end());
  return due;
}

Status run_generate(const Arguments& arguments, Diagnostics& diagnostics) {
  const fs::path folder = arguments.value("output").value_or("");
  if (folder.empty()) throw wrong_call("generate needs -o DIR, the folder to write to");
  const std::string& path = arguments.operands.front();
  std::vector<std::string> sources{path};
  const WrittenGrammar written = load_grammar(path, arguments, diagnostics, &sources);
  const bool full_paths = arguments.has("full-paths");
  const GenerateOptions options{
      .name = parser_name(arguments),
      .backend = arguments.value("backend") == "table" ? Backend::table : Backend::descent,
      .main = arguments.has("main"),
      .grammar_path = full_paths && path != "-" ? full_path(path) : console::shown_path(fs::path(path).filename()),
      .folder = full_paths ? full_path(folder / "") : "",
      .link_tag = arguments.value("link-tag").value_or(""),
  };
  std::vector<OutputFile> files = with_progress("Generating the parser", [&] {
    const FormGrammar form = to_form_with_all_starts(written, chosen_form(arguments).value_or(Form::ll), diagnostics);
    if (arguments.has("no-search")) refuse_searches(written, form);
    return generate(written, form, options, diagnostics);
  });
  files = files_to_write(std::move(files), folder, arguments.has("keep-unchanged"));
  if (const std::optional<std::string> depfile = arguments.value("depfile"))
    files.push_back({*depfile, dependency_rule((folder / (options.name + ".cpp")).string(), sources)});
  for (const OutputFile& file : files)
    for (const std::string& source : sources)
      if (is_same_file(file.path, source)) throw wrong_call(file.path + " would overwrite the grammar");
  write_files(files);
  return Status::success;
}

} // namespace

Command generate_command() {
  const OptionList own = {
      {"output", "DIR", "The folder to write to. It is made if need be.", {}, 'o'},
      {"backend",
       "BACKEND",
       "A function for each rule (descent, the default) or a pushdown automaton (table).",
       {"descent", "table"}},
      form_option(),
      {"name", "NAME", "The name of the files and of the namespace. The default is the grammar file's stem."},
      {"main", "", "Also write NAME_main.cpp, a program that works as 'pdagen parse' does."},
      {"no-search", "", "Fail, with an example, if any decision needs a search."},
      {"depfile", "FILE", "Write a Makefile rule that lists the grammar files read."},
      {"full-paths", "",
       "Give #line absolute paths, so that compilers and debuggers find the grammar from any folder."},
      {"link-tag", "TEXT", "Keep this parser apart, in one program, from another that has the very same header."},
      {"keep-unchanged", "", "Do not touch a file that already has the right content."},
  };
  return {
      .name = "generate",
      .summary = "Write a C++ parser",
      .operands = "GRAMMAR -o DIR",
      .description =
          "Writes NAME.hpp, NAME.cpp, its tables, NAME_views.hpp and the header-only runtime, which need only the "
          "C++17 standard "
          "library. Either all files are written or none. Several parsers may share a folder. "
          "To build faster after each edit, define PDAGEN_SEPARATE_RUNTIME and compile pdagen/runtime.cpp too.",
      .options = joined({own, grammar_options()}),
      .examples = {"pdagen generate json.pdg -o out --main && g++ -std=c++17 -O2 out/*.cpp -o json",
                   "pdagen generate calc.pdg -o out --backend table --name calculator"},
      .run = run_generate,
  };
}

} // namespace pdagen::tool
