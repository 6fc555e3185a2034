#pragma once

#include "automata/table_owner.hpp"
#include "plan/interleave.hpp"
#include "plan/prediction.hpp"

#include <pdagen/detail/parse/tables.hpp>

#include <deque>

namespace pdagen::tool {

struct VocabularyData {
  PDAGEN_OWN_TABLES(detail::Vocabulary, PDAGEN_VOCABULARY_FIELDS)
};
template <> struct OwnerOf<detail::Vocabulary> { using Type = VocabularyData; };

struct MoveTableData {
  PDAGEN_OWN_TABLES(detail::MoveTable, PDAGEN_MOVE_TABLE_FIELDS)
};
template <> struct OwnerOf<detail::MoveTable> { using Type = MoveTableData; };

struct TextTablesData {
  PDAGEN_OWN_TABLES(detail::TextTables, PDAGEN_TEXT_TABLES_FIELDS)
};
template <> struct OwnerOf<detail::TextTables> { using Type = TextTablesData; };

/// Owns what the runtime's `Tables` views: see "Note: the tables".
struct TableData {
  TableData() = default;
  TableData(TableData&&) = default;
  TableData& operator=(TableData&&) = default;

  PDAGEN_OWN_TABLES(detail::Tables, PDAGEN_TABLES_FIELDS)

  std::deque<std::string> names; ///< What the fields' string views refer to.

  /// The tables number only the markers that the form still uses.
  std::vector<MarkerId> markers;
  IdVector<MarkerId, detail::Index> marker_numbers;
};

/// Its machine takes plain steps, until `expand_ahead` gives it moves.
TableData build_tables(const WrittenGrammar& written, const FormGrammar& form, const Predictions& predictions);

} // namespace pdagen::tool
