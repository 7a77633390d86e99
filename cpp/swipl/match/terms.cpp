#include "swipl/match/terms.hpp"

#include <algorithm>
#include <tuple>

#include "swipl/foreign/limits.hpp"
#include "swipl/match/term_reader.hpp"
#include "swipl/terms/datum_reader.hpp"
#include "swipl/terms/datum_writer.hpp"

namespace tp::swipl {
namespace {

term_t datum_term(DatumView datum, Variables variables) {
  const term_t term = new_ref();
  check(unify_datum(term, datum, variables) ? TRUE : FALSE);
  return term;
}

bool is_atom(DatumView datum) { return datum.cell.kind() == Cell::Kind::kAtom; }

}  // namespace

Terms::Terms(const Tree& tree, Variables variables)
    : tree_(tree), variables_(variables), limit_(node_limit()) {
  constexpr std::size_t kUsualCount = 16;
  made_.reserve(kUsualCount);
  arguments_.reserve(kUsualCount);
  Made empty{};
  empty.kind = TermKind::kNil;
  empty.is_list = true;
  made_.push_back(empty);
}

void Terms::refuse(const char* domain, DatumView label) const {
  domain_error(domain, datum_term(label, variables_));
}

// Its variables may have been bound since the tree was numbered.
DatumView Terms::with_holes_filled(DatumView label) {
  const std::uint64_t key = label.is_record() ? label.record().address() : label.cell.bits();
  if (const Cell* known = filled_.find(key)) return store_.view(*known);
  const term_t term = datum_term(label, variables_);
  const DatumView filled = store_.view(DatumReader(store_, term, kNoVariables).read(term));
  if (!filled.ground()) instantiation_error(term);
  store_.hold(filled.cell);
  filled_[key] = filled.cell;
  return filled;
}

// NOLINTNEXTLINE(misc-no-recursion): see Terms::make.
Term Terms::content_term(DatumView label) {
  const std::uint64_t address = label.record().address();
  if (const Term* known = contents_.find(address)) return *known;
  const DatumView content = text::content_of(label);
  Term term;
  if (content.cell.kind() == Cell::Kind::kHole) {
    Made head{};
    head.kind = TermKind::kVariable;
    head.variable = new_ref();
    get_variable(variables_, content.cell.value(), head.variable);
    term = PL_is_variable(head.variable) ? make(head, nullptr, 0)
                                         : TermReader(*this).read(head.variable);
  } else {
    term = TermReader(*this).read(datum_term(content, variables_));
  }
  return contents_[address] = term;
}

// NOLINTNEXTLINE(misc-no-recursion): see Terms::make.
Layer Terms::other_layer(Node node, DatumView label) {
  const Term term(node);
  if (text::has_functor(label, term_names.variable)) return layer(content_term(label));
  if (text::has_functor(label, vocabulary.tagged_dict)) return {TermKind::kDict, term, label};
  if (!label.ground()) label = with_holes_filled(label);
  if (text::has_functor(label, term_names.compound) && is_atom(text::content_of(label))) {
    const bool cell = text::content_of(label).cell == Cell::atom(term_names.cell) &&
                      !tree_.is_leaf(node) && tree_.end(node + 1) != tree_.end(node) &&
                      tree_.end(tree_.end(node + 1)) == tree_.end(node);
    return {cell ? TermKind::kCell : TermKind::kCompound, term, label};
  }
  switch (text::kind_of(label)) {
    case text::NodeKind::kList:
      return {tree_.is_leaf(node) ? TermKind::kNil : TermKind::kCell, term, label};
    case text::NodeKind::kDict:
      return {TermKind::kDict, term, label};
    case text::NodeKind::kKey:
      return {TermKind::kKey, term, label};
    case text::NodeKind::kDocument:
      if (node == kRoot) return {TermKind::kDocument, term, label};
      break;
    case text::NodeKind::kAtomic: {
      const DatumView content = text::content_of(label);
      if (content.is_record() && content.record().has_arguments()) break;
      const bool empty = content.cell == Cell::atom(names.nil);
      return {empty ? TermKind::kNil : TermKind::kAtomic, term, label};
    }
    default:
      break;
  }
  refuse("term_node", label);
}

bool Terms::check_node(Node node) {
  pacer_.step();
  const DatumView label = tree_.datum(node);
  const bool leaf = tree_.is_leaf(node);
  if (text::has_functor(label, term_names.variable)) {
    if (!leaf) refuse("term_node", label);
    return text::content_of(label).cell.kind() == Cell::Kind::kHole;
  }
  const Layer own = node_layer(node);
  const auto kind_at = [&](Node other) { return node_layer(other).kind; };
  switch (own.kind) {
    case TermKind::kAtomic:
    case TermKind::kNil:
      if (!leaf) refuse("term_node", label);
      return label.ground() && (own.kind == TermKind::kAtomic || is_list_label(label));
    case TermKind::kCell:
      return label.ground() && (is_list_label(label) || !is_list(node_layer(tree_.end(node + 1))));
    case TermKind::kDict:
      for (Node child = node + 1; child < tree_.end(node); child = tree_.end(child)) {
        if (kind_at(child) != TermKind::kKey) refuse("dict_pair_node", tree_.datum(child));
      }
      return label.ground() || text::has_functor(label, vocabulary.tagged_dict);
    case TermKind::kKey:
      if (leaf || tree_.end(node + 1) != tree_.end(node)) refuse("dict_pair_node", label);
      if (node != kRoot && kind_at(tree_.parent(node)) != TermKind::kDict)
        refuse("term_node", label);
      return label.ground();
    default:
      return label.ground();
  }
}

Term Terms::tag(const Layer& dict) {
  Node node = dict.term.node();
  if (dict.term.form() == Term::Form::kMade) {
    if (made(dict.term).tag) return made(dict.term).tag;
    node = made(dict.term).origin;
  }
  const DatumView label = node_layer(node).label;
  if (label.is_record()) return content_term(label);
  if (const Term* known = own_tags_.find(node.value)) return *known;
  const Term own = make_variable(new_ref());
  return own_tags_[node.value] = own;
}

bool Terms::is_list(const Layer& layer) const {
  if (layer.term.form() == Term::Form::kMade) return made(layer.term).is_list;
  return layer.term.form() == Term::Form::kRest || layer.kind == TermKind::kNil ||
         is_list_label(layer.label);
}

Count Terms::size(Term term) const {
  switch (term.form()) {
    case Term::Form::kNode:
      return tree_.size(term.node());
    case Term::Form::kRest:
      return 1 + (tree_.end(tree_.parent(term.node())) - term.node());
    case Term::Form::kMade:
      return made(term).size;
    default:
      return 1;
  }
}

std::vector<Terms::Member> Terms::members(const Layer& dict) {
  std::vector<Member> all;
  for (Arguments keys = arguments(dict); !keys.empty();) {
    const Term key = take(keys).term;
    all.push_back({datum_hash(layer(key).label), key});
  }
  std::reverse(all.begin(), all.end());
  std::stable_sort(all.begin(), all.end(), [](const Member& x, const Member& y) {
    return std::tie(x.name.a, x.name.b) < std::tie(y.name.a, y.name.b);
  });
  const auto same = [](const Member& x, const Member& y) { return x.name == y.name; };
  all.erase(std::unique(all.begin(), all.end(), same), all.end());
  return all;
}

// NOLINTNEXTLINE(misc-no-recursion): the layer of a node makes only terms with no node in them.
Term Terms::make(const Made& head, const Argument* arguments, std::size_t arity) {
  pacer_.step();
  std::uint64_t nodes = 1;
  bool slots = head.tag && has_slots(head.tag);
  for (std::size_t i = 0; i < arity; ++i) {
    nodes += size(arguments[i].term);
    slots = slots || has_slots(arguments[i].term);
  }
  bool list = false;
  if (head.kind == TermKind::kCell && arguments[1].term.form() != Term::Form::kSlot) {
    const Layer tail = layer(arguments[1].term);
    list = is_list(tail);
    // The cells of a list share one node.
    if (list) nodes = std::uint64_t{size(arguments[0].term)} + size(tail.term);
  }
  if (nodes > limit_ || made_.size() >= kMostNodes || arguments_.size() + arity > kMostNodes) {
    resource_error("tree_nodes");
  }
  constexpr std::size_t kGrowth = 4;
  if (made_.size() == made_.capacity()) memory::reserve(made_, kGrowth * made_.size());
  // Field by field: a copy from the stack would wait for the stores that made it.
  Made& made = made_.emplace_back();
  made.kind = head.kind;
  made.is_list = list;
  made.has_slots = slots;
  made.origin = head.origin;
  made.label.store = head.label.store;
  made.label.cell = head.label.cell;
  made.variable = head.variable;
  made.tag = head.tag;
  made.first = static_cast<Count>(arguments_.size());
  made.arity = static_cast<Count>(arity);
  made.size = static_cast<Count>(nodes);
  for (std::size_t i = 0; i < arity; ++i) arguments_.push_back(arguments[i]);
  return {Term::Form::kMade, static_cast<Count>(made_.size() - 1)};
}

Term Terms::make_variable(term_t variable) {
  other_variables_.push_back(variable);
  Made head{};
  head.kind = TermKind::kVariable;
  head.variable = variable;
  return make(head, nullptr, 0);
}

}  // namespace tp::swipl
