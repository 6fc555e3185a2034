#include "frontend/standards/link.hpp"

#include "frontend/standards/abnf_parser.hpp"
#include "frontend/standards/ebnf_dialect.hpp"
#include "frontend/standards/exclusion.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <map>

namespace pdagen::tool::standards {
namespace {

/// Neither notation can spell it, so no rule has this name.
constexpr std::string_view nothing_name = "_(nothing)";

const Item* only_prose(const Definition& definition) {
  const Alternatives& all = definition.alternatives;
  const bool is_one = all.size() == 1 && all[0].items.size() == 1 && all[0].items[0].kind == Item::Kind::prose;
  return is_one ? all[0].items.data() : nullptr;
}

/// The `host` of `<host, see [URI], Section 3.2.2>`, or nothing if the prose does not begin with such a reference.
std::string referred_name(const Item& prose) {
  const std::string text = on_one_line(text_of(prose.span));
  const std::size_t end = text.find_first_of(" ,>");
  if (!text.starts_with('<') || end == std::string::npos) return "";
  for (const char* sequel : {",", ">", " as ", " from ", " see ", " defined ", " in "})
    if (text.substr(end).starts_with(sequel)) return text.substr(1, end - 1);
  return "";
}

class Linker {
public:
  Linker(std::vector<Definitions> files, const Meaning& meaning, Diagnostics& diagnostics)
      : files_(std::move(files)), meaning_(meaning), diagnostics_(diagnostics) {
    if (meaning.is_abnf) files_.push_back(core_rules(meaning.bytes));
    scopes_.resize(files_.size());
  }

  syntax::File run(const std::optional<std::string>& start) {
    for (const Stage stage : {Stage::rules, Stage::references, Stage::additions})
      for (std::size_t file = 0; file != files_.size(); ++file)
        for (Definition& definition : files_[file])
          if (stage_of(definition) == stage) declare(definition, file, stage);
    name_rules();
    for (const bool additions : {false, true})
      for (std::size_t file = 0; file != files_.size(); ++file)
        for (Definition& definition : files_[file])
          if (definition.extends == additions) define(definition, file);

    const std::size_t first = start_rule(start);
    mark_from(first, &Entry::reachable);
    for (std::size_t each = 0; each != entries_.size(); ++each)
      if (each == first || entries_[each].file == 0) mark_from(each, &Entry::kept);
    for (Entry& entry : entries_)
      if (entry.reachable) report_prose(entry.rule.alternatives);
    errors_.throw_if_any();
    for (Entry& entry : entries_)
      if (entry.kept) work_out_exclusions(entry);
    errors_.throw_if_any();
    return finish(first);
  }

private:
  /// A reference and an addition give way to a rule of any file, so they are declared later.
  enum class Stage { rules, references, additions };

  struct Entry {
    syntax::Rule rule;
    std::size_t file;
    const Definition* first;
    bool reachable = false, kept = false;
  };

  bool is_core(std::size_t file) const { return meaning_.is_abnf && file + 1 == files_.size(); }
  std::string key_of(std::string_view name) const {
    return meaning_.is_abnf ? in_small_letters(name) : without_blanks(name);
  }

  Stage stage_of(const Definition& definition) const {
    if (definition.extends && meaning_.is_abnf) return Stage::additions;
    return only_prose(definition) != nullptr ? Stage::references : Stage::rules;
  }

  std::optional<std::size_t> find_in(std::size_t file, std::string_view name) const {
    const auto found = scopes_[file].find(key_of(name));
    return found != scopes_[file].end() ? std::optional(found->second) : std::nullopt;
  }

  std::optional<std::size_t> find_elsewhere(std::size_t file, std::string_view name) const {
    std::optional<std::size_t> found = meaning_.is_abnf ? find_in(files_.size() - 1, name) : std::nullopt;
    for (std::size_t other = 0; !found && other != files_.size(); ++other)
      if (other != file) found = find_in(other, name);
    return found;
  }

  std::optional<std::size_t> find(std::size_t file, std::string_view name) const {
    const std::optional<std::size_t> own = find_in(file, name);
    return own ? own : find_elsewhere(file, name);
  }

  void declare(Definition& definition, std::size_t file, Stage stage) {
    const auto& [name, span] = definition.name;
    if (const std::optional<std::size_t> known = find_in(file, name)) {
      const Definition& first = *entries_[*known].first;
      if (definition.extends && stage != Stage::references) return;
      if (stage == Stage::rules && definition.spelling != first.spelling)
        errors_.add_repeat(span, fmt::format("the rule '{}' is defined twice; add alternatives with '=/'", name),
                           first.name.span);
      return definition.alternatives.clear();
    }
    if (stage == Stage::additions && find(file, name)) return;
    if (stage == Stage::additions)
      diagnostics_.warn(span, fmt::format("there is no rule '{}' for '=/' to add to", name));
    if (stage == Stage::references && follow_reference(definition, file)) return;
    scopes_[file][key_of(name)] = entries_.size();
    entries_.push_back({{definition.name, is_core(file) ? NodeShape::never : NodeShape::always}, file, &definition});
  }

  /// Lets prose stand for the rule of another file that it names, or else that has the name of its own rule. Tells
  /// whether that rule takes the place of this one.
  bool follow_reference(Definition& definition, std::size_t file) {
    Item& prose = definition.alternatives[0].items[0];
    std::optional<std::size_t> target = find_elsewhere(file, referred_name(prose));
    if (!target) target = find_elsewhere(file, definition.name.text);
    if (!target) return false;
    if (key_of(entries_[*target].rule.name.text) != key_of(definition.name.text)) {
      references_[&prose] = *target;
      return false;
    }
    scopes_[file][key_of(definition.name.text)] = *target;
    definition.alternatives.clear();
    return true;
  }

  /// Where files have rules of the same name, the earliest keeps it.
  void name_rules() {
    for (std::size_t file = 0; file != files_.size(); ++file)
      for (const Definition& definition : files_[file]) {
        const std::optional<std::size_t> number = find_in(file, definition.name.text);
        if (!number || entries_[*number].first != &definition) continue;
        std::string& name = entries_[*number].rule.name.text;
        for (int suffix = 2; !numbers_.try_emplace(name, *number).second; ++suffix)
          name = fmt::format("{}-{}", definition.name.text, suffix);
        order_.push_back(*number);
      }
  }

  void define(Definition& definition, std::size_t file) {
    for_each_item(definition.alternatives, [&](Item& item) {
      const auto reference = references_.find(&item);
      if (item.kind != Item::Kind::name && reference == references_.end()) return;
      if (const auto rule = reference != references_.end() ? reference->second : find(file, item.text)) {
        item.kind = Item::Kind::name;
        item.text = entries_[*rule].rule.name.text;
      } else if (meaning_.characters) {
        item.kind = Item::Kind::prose;
        item.text.clear();
      } else {
        item.kind = Item::Kind::literal;
      }
    });
    Alternatives& all = entries_[find(file, definition.name.text).value_or(0)].rule.alternatives;
    std::ranges::move(definition.alternatives, std::back_inserter(all));
  }

  std::vector<std::string> names() const {
    std::vector<std::string> all;
    for (const Entry& entry : entries_) all.push_back(entry.rule.name.text);
    return all;
  }

  std::size_t start_rule(const std::optional<std::string>& start) const {
    if (files_[0].empty()) throw Fault({}, "the grammar has no rules");
    const std::string name = start.value_or(files_[0][0].name.text);
    for (const std::string& spelling : {name, '<' + name + '>'})
      if (const std::optional<std::size_t> rule = find(0, spelling)) return *rule;
    throw Fault({}, fmt::format("--start: the grammar has no rule '{}'{}", name, did_you_mean(name, names())));
  }

  void mark_from(std::size_t first, bool Entry::*mark) {
    for (std::vector<std::size_t> due{first}; !due.empty();) {
      Entry& entry = entries_[due.back()];
      due.pop_back();
      if (std::exchange(entry.*mark, true)) continue;
      for_each_item(entry.rule.alternatives, [&](const Item& item) {
        if (item.kind == Item::Kind::name) due.push_back(numbers_.at(item.text));
      });
    }
  }

  void report_prose(const Alternatives& alternatives) {
    for_each_item(alternatives, [&](const Item& item) {
      if (item.kind != Item::Kind::prose || errors_.full()) return;
      if (!item.text.empty()) return errors_.add(item.span, item.text);
      const std::string name = on_one_line(text_of(item.span));
      if (!undefined_.insert(key_of(name)).second) return;
      const std::string hint = did_you_mean(name, names());
      errors_.add(item.span, fmt::format("there is no rule '{}'{}", name,
                                         !hint.empty()      ? hint
                                         : meaning_.is_abnf ? "; if another file has it, add that with --with"
                                                            : "; add the file that has it with --with, or make such "
                                                              "names terminals with --symbols words"));
    });
  }

  void work_out_exclusions(Entry& entry) {
    const BodyOf body_of = [&](const std::string& name) -> const Alternatives& {
      return entries_[numbers_.at(name)].rule.alternatives;
    };
    Errors ignored;
    for_each_item(entry.rule.alternatives, [&](Item& item) {
      if (item.kind != Item::Kind::exclusion) return;
      Item result{.kind = Item::Kind::prose, .text = "an exclusion in it cannot be", .span = item.span};
      (entry.reachable ? errors_ : ignored).gather([&] { result = without_exclusion(item, body_of, meaning_); });
      item = std::move(result);
    });
  }

  syntax::File finish(std::size_t start) {
    syntax::File file{.start = entries_[start].rule.name};
    file.lexicon.characters = meaning_.characters;
    file.lexicon.bytes = meaning_.bytes;
    std::optional<Span> nothing;
    for (const std::size_t number : order_) {
      if (!entries_[number].kept) continue;
      for_each_item(file.rules.emplace_back(std::move(entries_[number].rule)).alternatives, [&](Item& item) {
        if (item.kind == Item::Kind::prose)
          item = {.text = std::string(nothing_name), .span = nothing.emplace(item.span)};
      });
    }
    if (nothing) file.rules.push_back({{std::string(nothing_name), *nothing}, NodeShape::never});
    return file;
  }

  std::vector<Definitions> files_;
  const Meaning& meaning_;
  Diagnostics& diagnostics_;
  Errors errors_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> order_;                         ///< The entries, as their files have them.
  std::vector<std::map<std::string, std::size_t>> scopes_; ///< For each file, its entries by their keys.
  std::map<std::string, std::size_t> numbers_;             ///< The entries by their final names.
  std::map<const Item*, std::size_t> references_;
  std::set<std::string> undefined_;
};

} // namespace

syntax::File link(std::vector<Definitions> files, const Meaning& meaning, const std::optional<std::string>& start,
                  Diagnostics& diagnostics) {
  return Linker(std::move(files), meaning, diagnostics).run(start);
}

} // namespace pdagen::tool::standards
