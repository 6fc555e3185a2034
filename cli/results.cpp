#include "cli/results.hpp"

#include <unistd.h>

namespace pdagen::tool {

Option output_option() { return {"output", "FILE", "Write the results to this file.", {}, 'o'}; }

Option letters_option() { return {"letters", "", "Print symbols of one letter with no spaces between, as in aSb."}; }

Results::Results(const Arguments& arguments) {
  const std::string path = arguments.value("output").value_or("-");
  if (path == "-" || path == "/dev/stdout") return;
  if (path.empty()) throw wrong_call("-o needs the name of a file");
  for (const std::string& operand : arguments.operands)
    if (is_same_file(path, operand)) throw wrong_call("the results would overwrite " + operand + ", which is an input");
  file_.emplace(path);
}

bool Results::go_to_terminal() const { return !file_ && isatty(STDOUT_FILENO) != 0; }

void Results::finish() {
  if (!file_) return standard_output_.flush();
  file_->close();
  file_->commit();
}

void print_result(const Arguments& arguments, std::string_view text) {
  Results results(arguments);
  results.out() << text;
  results.finish();
}

} // namespace pdagen::tool
