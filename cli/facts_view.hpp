#pragma once

#include "analysis/facts.hpp"
#include "cli/table_view.hpp"

namespace pdagen::tool {

void write_facts_as_tables(detail::Output& out, const WrittenGrammar& written, const Facts& facts, Medium medium);
void write_facts_as_json(detail::Output& out, const WrittenGrammar& written, const Facts& facts);

} // namespace pdagen::tool
