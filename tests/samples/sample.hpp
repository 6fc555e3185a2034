#pragma once

#include "tests/sandbox/sandbox.hpp"

#include <vector>

namespace pdagen::test {

struct Reading {
  std::string text;
  /// The tokens, with ⟨ ⟩ around each phrase that has several parts but the whole. Line ends and tokens with no text
  /// are left out.
  std::string grouping;
  /// A rule that the tree must have, where the grouping does not tell.
  std::string rule = "";
};

/// Runs `pdagen parse` with samples/LANGUAGE/LANGUAGE.pdg, once for each list of texts.
class Sample : public Sandbox {
protected:
  explicit Sample(std::string language) : language_(std::move(language)) {}

  void expect_readings(const std::vector<Reading>& readings) const;
  void expect_accepted(const std::vector<std::string>& texts) const;
  void expect_rejected(const std::vector<std::string>& texts) const;
  /// A file in the sample's folder.
  std::string example(const std::string& name) const;

private:
  /// For each text, its tree as an S-expression, or "rejected".
  std::vector<std::string> trees_of(const std::vector<std::string>& texts) const;

  std::string language_;
};

} // namespace pdagen::test
