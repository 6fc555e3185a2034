#include "cli/load_job.hpp"

#include "frontend/decode.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool {
namespace {

void convert_tape(std::string_view name, std::string& text, const std::string& encoding, Content content) {
  try {
    text = convert_to_utf8(std::string(name), text, encoding, content);
  } catch (const Fault& fault) {
    const Span& span = fault.diagnostics().front().span;
    const auto line = span.file ? std::ranges::count(span.file->text, '\n') + 1 : 1;
    throw console::Failure(fmt::format("{}:{}: {}", name, line, fault.what()));
  }
}

bool suggest_encoding(std::string_view name, std::string_view text) {
  if (is_utf8(text)) return false;
  console::Messages().headline(
      "pdagen", detail::note_heading,
      fmt::format("{} is not UTF-8; name its code page with --encoding, such as --encoding windows-1251", name));
  return true;
}

} // namespace

Option job_option(std::string_view name) {
  const console::JobFlag& flag = *std::ranges::find(console::job_flags, name, &console::JobFlag::name);
  return {
      std::string(name), std::string(flag.value), std::string(flag.help), {flag.choices.begin(), flag.choices.end()}};
}

OptionList job_options() {
  OptionList options;
  for (const console::JobFlag& flag : console::job_flags)
    if (!flag.only_generated) options.push_back(job_option(flag.name));
  return options;
}

console::Job load_job(const Arguments& arguments) {
  console::Job job{.program = "pdagen", .files = {arguments.operands.begin() + 1, arguments.operands.end()}};
  for (const console::JobFlag& flag : console::job_flags) {
    // Another command may have an option of the same name with choices of its own.
    const std::optional<std::string> value = arguments.value(flag.name);
    if (value && console::takes(flag, *value)) flag.apply(job, *value);
  }
  const Content content = job.text ? Content::typed : Content::any;
  if (const std::optional<std::string> encoding = arguments.value("encoding"))
    job.decode = [from = *encoding, content](std::string_view name, std::string& text) {
      convert_tape(name, text, from, content);
    };
  else
    job.explain_rejection = suggest_encoding;
  const bool reads_standard_input = job.files.empty() ? !job.text : std::ranges::count(job.files, "-") != 0;
  if (arguments.operands.front() == "-" && reads_standard_input)
    throw wrong_call("the grammar and the input cannot both come from standard input");
  return job;
}

} // namespace pdagen::tool
