#include "plan/table_data.hpp"

#include "plan/fields.hpp"
#include "plan/message_tables.hpp"
#include "plan/prediction_table.hpp"

#include <map>

namespace pdagen::tool {
namespace {

using detail::Index;

template <class T> Index count(const std::vector<T>& items) { return static_cast<Index>(items.size()); }

class TableBuilder {
public:
  TableBuilder(const WrittenGrammar& written, const FormGrammar& form)
      : written_(written), form_(form), fields_(written) {}

  TableData run(const Predictions& predictions) && {
    data_ = message_tables(written_);
    data_.first_guard = data_.first_rule + form_.rules.size();
    data_.first_cut =
        data_.first_guard - static_cast<Index>(std::ranges::count(form_.rules, RuleKind::cut, &Rule::kind));
    data_.stop = data_.first_guard + form_.guards.size();
    add_vocabulary();
    add_productions();
    add_reductions();
    add_predictions(form_, predictions, data_);
    data_.bare_moves = data_.marked_moves = {.lookup = std::vector<std::uint16_t>(data_.stop + 1),
                                             .moves = {{detail::Move::plain_step}}};
    return std::move(data_);
  }

private:
  std::string_view keep(std::string name) { return data_.names.emplace_back(std::move(name)); }

  void add_vocabulary() {
    VocabularyData& vocabulary = data_.vocabulary;
    for (const Rule& rule : form_.rules) data_.rule_names.push_back(keep(rule.name));

    for (const std::string& name : fields_.names()) vocabulary.fields.push_back(keep(name));
    data_.hidden_root = shape_of(written_.start) == detail::Shape::node_if_root;

    std::map<std::string, Index> labels{{"", 0}};
    vocabulary.labels.emplace_back();
    for (const RuleId id : written_.rules.ids()) {
      const Rule& rule = written_.rules[id];
      first_kind_.add(data_.first_rule + count(vocabulary.alternatives));
      if (shape_of(id) == detail::Shape::no_node) continue;
      for (Index i = 0; i < rule.alternatives.size(); ++i) {
        const auto& annotations = rule.alternatives[i].annotations;
        const auto [label, is_new] = labels.emplace(annotations ? annotations->label : "", count(vocabulary.labels));
        if (is_new) vocabulary.labels.push_back(keep(label->first));
        vocabulary.alternatives.push_back({count(vocabulary.rules), i + 1, label->second});
      }
      vocabulary.rules.push_back(keep(rule.name));
    }
  }

  detail::Shape shape_of(RuleId rule) const {
    switch (written_.rules[rule].shape) {
    case NodeShape::never: return can_have_node(written_, rule) ? detail::Shape::node_if_root : detail::Shape::no_node;
    case NodeShape::unless_single: return detail::Shape::node_unless_single;
    case NodeShape::always: break;
    }
    return detail::Shape::node;
  }

  Index marker_number(MarkerId marker) {
    Index& number = data_.marker_numbers[marker];
    if (number == detail::none) {
      number = count(data_.markers);
      data_.markers.push_back(marker);
    }
    return number;
  }

  Index number_of(Symbol symbol) {
    if (symbol.is_terminal()) return index(symbol.terminal());
    if (symbol.is_rule()) return data_.first_rule + index(symbol.rule());
    if (symbol.is_guard()) return data_.first_guard + index(symbol.guard());
    return data_.stop + 1 + marker_number(symbol.marker());
  }

  void add_productions() {
    data_.marker_numbers.resize(form_.markers.size(), detail::none);
    data_.code = {number_of(form_.starts.empty() ? form_.start : form_.starts[0]), number_of(form_.end_of_input()),
                  data_.stop};
    if (data_.first_cut != data_.first_guard) data_.code.insert(data_.code.begin(), data_.first_cut);
    for (const Rule& rule : form_.rules) {
      data_.rows.push_back({.first_production = count(data_.productions)});
      for (const Alternative& alternative : rule.alternatives) {
        data_.productions.push_back(count(data_.code));
        for (const Symbol symbol : alternative.symbols) data_.code.push_back(number_of(symbol));
        data_.code.push_back(data_.stop);
      }
    }
  }

  void add_reductions() {
    while (data_.reductions.size() < data_.markers.size()) {
      const Marker& marker = form_.markers[data_.markers[data_.reductions.size()]];
      if (marker.kind != Marker::Kind::ends_symbols) {
        data_.reductions.push_back(reduction_of_text(marker));
        continue;
      }
      const auto symbols = std::span(written_.rules[marker.rule].alternatives[marker.alternative].symbols)
                               .subspan(marker.empty_prefix.size());
      data_.reductions.push_back({
          .kind = first_kind_[marker.rule] + marker.alternative,
          .shape = shape_of(marker.rule),
          .rules = static_cast<Index>(std::ranges::count_if(symbols, &Symbol::is_rule)),
          .leading = static_cast<Index>(std::ranges::find_if(symbols, &Symbol::is_rule) - symbols.begin()),
          .first_empty = marker.empty_prefix.empty() ? 0 : count(data_.empties),
          .empties = count(marker.empty_prefix),
      });
      add_namings(marker, data_.reductions.back());
      for (const MarkerId empty : marker.empty_prefix) data_.empties.push_back(marker_number(empty));
    }
    if (std::ranges::any_of(written_.rules, [](const Rule& rule) { return rule.on_error != nullptr; }))
      for (const MarkerId id : data_.markers) {
        const Marker& marker = form_.markers[id];
        const bool can_be_lost = written_.rules[marker.rule].on_error && marker.kind != Marker::Kind::begins_text;
        data_.has_error_action.push_back(can_be_lost ? 1 : 0);
      }
  }

  /// The text is the tokens after an empty phrase.
  detail::Reduction reduction_of_text(const Marker& marker) const {
    if (marker.kind == Marker::Kind::begins_text) return {.shape = detail::Shape::no_node};
    return {.kind = first_kind_[marker.rule] + marker.alternative, .shape = shape_of(marker.rule), .rules = 1};
  }

  void add_namings(const Marker& marker, detail::Reduction& reduction) {
    const Alternative& alternative = written_.rules[marker.rule].alternatives[marker.alternative];
    const std::vector<Index> fields = fields_.of(marker.rule, alternative);
    const bool may_take_field_away =
        reduction.shape == detail::Shape::node_unless_single &&
        std::ranges::any_of(alternative.symbols, [&](Symbol symbol) { return splices_fields(symbol); });
    if (std::ranges::count(fields, 0U) == std::ssize(fields) && !may_take_field_away) return;
    reduction.first_naming = count(data_.namings);
    for (std::size_t i = 0; i != reduction.empties; ++i) data_.namings.push_back({fields[i]});
    detail::Naming naming{};
    for (std::size_t i = fields.size(); i-- != reduction.empties;) {
      const bool is_rule = alternative.symbols[i].is_rule();
      naming.field = fields[i];
      naming.target = is_rule ? detail::Naming::phrase : detail::Naming::token;
      if (naming.field != 0 || (may_take_field_away && i == reduction.empties)) data_.namings.push_back(naming);
      naming.later_rules += is_rule ? 1 : 0;
      naming.later_tokens = is_rule ? 0 : naming.later_tokens + 1;
    }
    reduction.namings = count(data_.namings) - reduction.first_naming;
  }

  bool splices_fields(Symbol symbol) const {
    return symbol.is_rule() && written_.rules[symbol.rule()].shape == NodeShape::never && fields_.are_in(symbol.rule());
  }

  const WrittenGrammar& written_;
  const FormGrammar& form_;
  Fields fields_;
  IdVector<RuleId, Index> first_kind_;
  TableData data_;
};

} // namespace

TableData build_tables(const WrittenGrammar& written, const FormGrammar& form, const Predictions& predictions) {
  return TableBuilder(written, form).run(predictions);
}

} // namespace pdagen::tool
