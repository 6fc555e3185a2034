#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

enum class Form { ll, gnf, weak_gnf, as_is };

/// Why form `as_is` cannot run a grammar.
class LeftRecursion : public Fault {
public:
  using Fault::Fault;
};

/// Throws Fault if there is no sentence, or if `as_is` meets left recursion, and LimitReached if the form would be too
/// large.
FormGrammar to_form(const WrittenGrammar& written, Form form, Diagnostics& diagnostics);

/// The first stage of every form: the grammar with markers, without useless rules, and with its precedence applied.
/// Its derivations correspond one to one to the author's trees that precedence allows.
Grammar with_precedence(const WrittenGrammar& written, Diagnostics& diagnostics);

/// Throws Fault if what `with_precedence` gave has no sentence.
void require_sentences(const Grammar& grammar);

/// Form `ll` of a grammar that has markers and no useless rules. It tells of the ordered rules, by their numbers
/// before, whose order has a ruinous cost.
std::vector<RuleId> make_ll(Grammar& grammar, PassContext& pass);

} // namespace pdagen::tool
