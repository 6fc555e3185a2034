#include "bench/contestant.hpp"

// Compiled here, so that it has the same compiler and flags as the others.
#define TOML_EXCEPTIONS 0
#include <toml++/toml.h>

namespace {

const bench::Contestant contestant{bench::Side::baseline, "toml++", "decodes values and builds tables",
                                   [](std::string_view text) { return toml::parse(text).succeeded(); }};

} // namespace
