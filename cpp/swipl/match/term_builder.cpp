#include "swipl/match/term_builder.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tp::swipl {

void TermBuilder::reserve(Count nodes) {
  tree_.reserve(nodes);
  codes_.reserve(nodes);
  if (nodes >= kManyKnown) known_.assign(kManyKnown, {});
}

// The copy keeps the data of the nodes that are gone, so it is made only of a store that is small
// beside the new tree.
void TermBuilder::start_from(const Tree& old, Count nodes) {
  constexpr std::size_t kMostBytesPerNode = 128;
  reserve(nodes);
  if (!old.is_flat() || old.store().bytes() > kMostBytesPerNode * nodes) return;
  copied_ = &old.store();
  tree_.store().start_as_copy_of(old.store());
}

void TermBuilder::learn(Known& known, functor_t functor, Cell content) {
  StoreBuilder& store = tree_.store();
  store.hold(content);
  const Cell cell = functor == kBare ? content : store.wrapped(functor, content);
  known = {functor, content.bits(), cell, store.hash(cell)};
}

const TermBuilder::Known* TermBuilder::learn_copy(Known& known, DatumView label) {
  const Record record = label.record();
  if (!record.ground()) return nullptr;
  StoreBuilder& store = tree_.store();
  const bool simple =
      record.has_arguments() && record.arity() == 1 && !text::content_of(label).is_record();
  const Cell cell =
      simple ? store.wrapped(record.functor(), record.argument(0)) : store.import(label);
  known = {kCopied, record.address(), cell, record_hash(label)};
  return &known;
}

void TermBuilder::open_own(Cell label) {
  tree_.open_cell(label);
  codes_.push_back(Symbols::code_of(tree_.store().hash(label)));
}

void TermBuilder::open_around(functor_t functor, term_t content) {
  data_.reuse_old_holes();
  const Cell cell = data_.read(content);
  open_own(tree_.store().compound(Record::Kind::kCompound, functor, &cell, 1));
}

void TermBuilder::open_dict(term_t tag) {
  if (PL_is_variable(tag) && !PL_is_attvar(tag)) {
    tags_.push_back(copy_ref(tag));
    if (tags_.size() > shared_tags_.size() || !shared_tags_[tags_.size() - 1]) {
      return open(wrapped(kBare, Cell::atom(vocabulary.dict)));
    }
  }
  open_around(vocabulary.tagged_dict, tag);
}

void TermBuilder::open_key(term_t key) {
  if (atom_t atom = 0; PL_get_atom(key, &atom))
    return open(wrapped(vocabulary.key, Cell::atom(atom)));
  open_around(vocabulary.key, key);
}

void TermBuilder::add_leaf(term_t term) {
  if (PL_is_variable(term)) {
    open_around(term_names.variable, term);
  } else {
    open_own(wrap_atomic(tree_.store(), vocabulary.atomic, term));
  }
  close();
}

void TermBuilder::copy(const Tree& tree, Node first, Node last) {
  if (tree.is_flat() && &tree.store() == copied_) {
    codes_.resize(codes_.size() + (last - first));
    Symbols::Code* next = &codes_[size()];
    return tree_.append(tree, first, last, [&](Hash hash) { *next++ = Symbols::code_of(hash); });
  }
  struct Copier {
    TermBuilder& builder;
    bool open(DatumView label) const { return builder.open(label); }
    bool close() const { return builder.tree_.close(); }
  };
  Copier copier{*this};
  visit_nodes(tree, first, last, copier);
}

bool TermBuilder::find_shared_tags(std::vector<bool>& shared) {
  if (tags_.empty() || !shared.empty()) return false;
  data_.reuse_old_holes();
  std::vector<std::size_t> order(tags_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto compare = [&](std::size_t x, std::size_t y) { return PL_compare(tags_[x], tags_[y]); };
  const auto before = [&](std::size_t x, std::size_t y) { return compare(x, y) < 0; };
  if (!std::is_sorted(order.begin(), order.end(), before)) {
    std::stable_sort(order.begin(), order.end(), before);
  }
  shared.assign(tags_.size(), false);
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (data_.has_hole(tags_[order[i]])) shared[order[i]] = true;
    if (i > 0 && compare(order[i - 1], order[i]) == 0)
      shared[order[i - 1]] = shared[order[i]] = true;
  }
  return std::find(shared.begin(), shared.end(), true) != shared.end();
}

TermBuilder::Built TermBuilder::finish(bool literal) {
  Built built{tree_.finish(), data_.variables()};
  if (literal) built.tree->offer_index(make<Symbols>(std::move(codes_)));
  return built;
}

}  // namespace tp::swipl
