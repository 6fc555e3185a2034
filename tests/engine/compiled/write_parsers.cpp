// write_parsers FOLDER UNITS
//
// Generates the parsers of the corpus and of some random grammars. Most of the time that it takes to compile a small
// parser goes on the runtime's headers, so it gathers them in a few sources, unit_1.cpp to unit_UNITS.cpp.

#include "codegen/generate.hpp"
#include "tests/engine/compiled/registry.hpp"
#include "tests/support/corpus.hpp"
#include "tests/support/random_cuts.hpp"
#include "tests/support/random_grammar.hpp"

#include <fmt/core.h>

#include <fstream>

namespace pdagen::test {
namespace {

using namespace tool;

class Writer {
public:
  Writer(std::string folder, std::size_t units) : folder_(std::move(folder)), units_(units) {}

  void add(const std::string& grammar, const GrammarFile& file, Form form, bool has_values) {
    Unit& unit = units_[count_++ % units_.size()];
    for (const Backend backend : {Backend::descent, Backend::table}) {
      const std::string_view backend_name = backend == Backend::descent ? "descent" : "table";
      const std::string name = fmt::format("{}_{}_{}", grammar, name_of(form), backend_name);
      Diagnostics ignored;
      for (const OutputFile& output : generate(file.read(), file.form(form), {name, backend}, ignored))
        if (output.path.starts_with(name)) write(output.path, output.content);
      const auto lambda = [&](std::string_view wrapper, std::string_view function) {
        return fmt::format("[](std::string_view t, const Options& o) {{ return {}({}::{}(t, o)); }}", wrapper, name,
                           function);
      };
      unit.includes += fmt::format("#include \"{}.cpp\"\n", name);
      unit.entries +=
          fmt::format("    {{\"{}\", \"{}\", \"{}\", {}::recognize, {}, {}}},\n", grammar, name_of(form), backend_name,
                      name, lambda("Parsed", "parse_tree"), has_values ? lambda("shown", "parse") : "nullptr");
    }
  }

  void finish() const {
    constexpr std::string_view opening = "#include \"tests/engine/compiled/registry.hpp\"\nnamespace pdagen::test {\n";
    std::string declarations, calls;
    for (std::size_t i = 0; i < units_.size(); ++i) {
      const std::string head = fmt::format("void add_unit_{}(std::vector<CompiledParser>& all)", i + 1);
      write(fmt::format("unit_{}.cpp", i + 1), fmt::format("{}{}{} {{\n  all.insert(all.end(), {{\n{}  }});\n}}\n}}\n",
                                                           units_[i].includes, opening, head, units_[i].entries));
      declarations += head + ";\n";
      calls += fmt::format(" add_unit_{}(all);", i + 1);
    }
    write("registry.cpp", fmt::format("{}{}const std::vector<CompiledParser>& compiled_parsers() {{\n"
                                      "  static std::vector<CompiledParser> all;\n"
                                      "  if (all.empty()) {{{} }}\n  return all;\n}}\n}}\n",
                                      opening, declarations, calls));
  }

private:
  struct Unit {
    std::string includes, entries;
  };

  void write(const std::string& name, const std::string& content) const {
    if (!(std::ofstream(folder_ + '/' + name, std::ios::binary) << content << std::flush))
      throw std::runtime_error("cannot write " + name);
  }

  std::string folder_;
  std::vector<Unit> units_;
  std::size_t count_ = 0;
};

void add_all(Writer& writer) {
  for (const CorpusEntry& entry : corpus()) {
    if (entry.refused) continue;
    writer.add(entry.name, entry.grammar, Form::ll, !entry.values.empty());
    if (entry.compile_gnf) writer.add(entry.name, entry.grammar, Form::gnf, !entry.values.empty());
  }
  writer.add("large", large_grammar(), Form::ll, true);
  for (unsigned seed = 0; seed < 8; ++seed)
    writer.add(fmt::format("soft_{}", seed), native(random_soft_grammar(seed).source), Form::ll, false);
  for (unsigned seed = 0; seed < compiled_seeds; ++seed) {
    const RandomGrammar grammar = random_grammar(seed);
    writer.add(name_of_seed(seed), {grammar.file, grammar.source}, seed < 9 ? Form::ll : Form::gnf, false);
  }
}

} // namespace
} // namespace pdagen::test

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  pdagen::test::Writer writer(argv[1], std::stoul(argv[2]));
  add_all(writer);
  writer.finish();
}
