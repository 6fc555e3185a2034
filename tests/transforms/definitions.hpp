#pragma once

#include "grammar/grammar.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>

/// Languages and normal forms straight from their definitions: slow, and sharing no algorithm with the transforms.
namespace pdagen::test {

/// `steps` has spaces between them.
tool::Grammar after(tool::Grammar grammar, const std::string& steps, std::optional<std::size_t> max_size = {});

/// Every string of at most `length` terminals that the start rule derives, with its markers and guards.
std::set<tool::Sequence> derived_strings(const tool::Grammar& grammar, std::size_t length);

testing::AssertionResult same_language(const tool::Grammar& a, const tool::Grammar& b, std::size_t length);

/// Every step that takes no operand, with each of its variants.
std::vector<std::string> plain_steps();

/// Whether a grammar is in the form that a step leaves.
testing::AssertionResult keeps_promise(const tool::Grammar& grammar, std::string_view step);

/// A line `A -> x y` for each alternative, sorted. A rule in `renamed` goes by that name.
using Renaming = std::map<std::string, std::string>;
std::multiset<std::string> productions(const tool::Grammar& grammar, const Renaming& renamed = {});

/// A small grammar with several sentences. Left recursion, cycles, ε and ambiguity are all common.
std::string random_grammar(std::mt19937& random);

} // namespace pdagen::test
