// Evaluates each argument, or with none each line of standard input. Variables last from one to the next.
#include "calc.hpp"

#include <pdagen/format.hpp>

#include <iostream>

namespace {

bool evaluate(const std::string& text, Variables& variables) {
  const auto results = calc::parse(text, variables);
  if (!results) {
    std::cerr << pdagen::render_error(results.error(), text, "input");
    return false;
  }
  for (const double result : *results) std::cout << result << '\n';
  return true;
}

} // namespace

int main(int argc, char** argv) {
  Variables variables;
  bool all_well = true;
  for (int i = 1; i < argc; ++i) all_well = evaluate(argv[i], variables) && all_well;
  for (std::string line; argc == 1 && std::getline(std::cin, line);) all_well = evaluate(line, variables) && all_well;
  return all_well ? 0 : 1;
}
