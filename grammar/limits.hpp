#pragma once

#include <cstddef>

/// The stated limits. Going past one throws LimitReached.
namespace pdagen::tool::limits {

inline constexpr std::size_t grammar_file_bytes = std::size_t{64} << 20;
inline constexpr std::size_t grammar_symbols = 2'000'000; ///< Names, literals and punctuation in a grammar file.
inline constexpr std::size_t nesting = 200;               ///< Of groups and operators, in a rule or a pattern.
inline constexpr std::size_t tested_skips = 32;           ///< Named skips that conditions test.
inline constexpr std::size_t repetition_count = 10'000;   ///< In `{m,n}`.
inline constexpr std::size_t pattern_size = 2'000'000;    ///< Parts and ranges of all patterns, with names expanded.

inline constexpr std::size_t lexer_pattern_parts = 2'000'000; ///< Of all patterns, with repetitions written out.
inline constexpr std::size_t lexer_states = 200'000;          ///< Of the token automaton.
inline constexpr std::size_t lexer_transitions = 20'000'000;  ///< Its states times its classes of characters.
inline constexpr std::size_t lexer_work = 150'000'000;        ///< Pattern steps visited while its states are built.

inline constexpr std::size_t transformed_size = 2'000'000;     ///< Of a form, and the default of `--max-size`.
inline constexpr std::size_t precedence_work = 20'000'000;     ///< LR items, and symbols of copied rules.
inline constexpr std::size_t explanation_symbols = 10'000'000; ///< Of all that `--explain` shows.

inline constexpr std::size_t sentence_length = 2'000;                 ///< Of sentences that are listed or compared.
inline constexpr std::size_t language_work = 100'000'000;             ///< Steps of listing or comparing them.
inline constexpr std::size_t language_bytes = std::size_t{700} << 20; ///< Memory for that.
inline constexpr std::size_t random_sentence_length = 1'000'000;
inline constexpr std::size_t cyk_tokens = 100; ///< Of a tape whose CYK table is drawn.

} // namespace pdagen::tool::limits
