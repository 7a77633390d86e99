#include "swipl/match/term_writer.hpp"

#include <algorithm>

namespace tp::swipl {
namespace {

void put_immediate(term_t into, Cell cell) {
  if (cell.kind() == Cell::Kind::kAtom) {
    PL_put_atom(into, cell.value());
  } else {
    check(PL_put_int64(into, cell.signed_value()));
  }
}

bool is_list_node(const Layer& layer) {
  return layer.term.form() == Term::Form::kNode && is_list_label(layer.label);
}

}  // namespace

void TermWriter::grow() {
  constexpr std::size_t kFirstCapacity = 16;
  if (capacity_ >= kMostNodes) resource_error("tree_nodes");
  capacity_ = std::max(kFirstCapacity, 2 * capacity_);
  const term_t larger = new_refs(static_cast<int>(capacity_));
  for (std::size_t i = 0; i < height_; ++i) check(PL_put_term(larger + i, stack_ + i));
  stack_ = larger;
}

inline void TermWriter::put_content(term_t into, DatumView label) {
  const DatumView content = text::content_of(label);
  if (!content.is_record()) {
    put_immediate(into, content.cell);
  } else {
    check(PL_put_variable(into) && data_.unify(into, content));
  }
}

inline void TermWriter::put_compound(term_t first, std::size_t arity, atom_t name) {
  Functor& functor = functors_[(scatter(name) + arity) % functors_.size()];
  if (functor.name != name || functor.arity != arity) {
    functor = {name, arity, PL_new_functor_sz(name, arity)};
  }
  // PL_cons_functor_v would make an atom of f().
  check(arity > 0 ? PL_cons_functor_v(first, functor.handle, first)
                  : PL_put_variable(first) && PL_unify_compound(first, functor.handle));
}

void TermWriter::put_list(term_t first, std::size_t length) const {
  PL_put_nil(scratch_);
  while (length-- > 0) check(PL_cons_list(scratch_, first + length, scratch_));
  check(PL_put_term(first, scratch_));
}

// The stack has the tag, and then a value for each key.
void TermWriter::put_members(term_t first, const Layer& dict) {
  std::vector<Layer> keys;
  for (Arguments left = terms_.arguments(dict); !left.empty();) {
    keys.push_back(terms_.layer(terms_.take(left).term));
  }
  WordMap<Hash> later;
  PL_put_nil(scratch_);
  for (std::size_t i = keys.size(); i-- > 0;) {
    if (keys_ == RepeatedKeys::kLastCounts) {
      const Hash name = datum_hash(keys[i].label);
      if (Hash& seen = later[name.a]; seen == name) continue;
      later[name.a] = name;
    }
    put_content(scratch_ + 1, keys[i].label);
    check(PL_cons_functor(scratch_ + 1, names.pair, scratch_ + 1, first + 1 + i) &&
          PL_cons_list(scratch_, scratch_ + 1, scratch_));
  }
  put_dict(first, first, scratch_);
}

void TermWriter::remember(Term term, term_t built) {
  const term_t kept = copy_ref(built);
  built_->set(term, kept);
  if (known_ != nullptr) known_->add(kept, term);
}

inline bool TermWriter::push_if_built(Term term) {
  const term_t known = built_ ? built_->find(term) : 0;
  if (known != 0) check(PL_put_term(push(), known));
  return known != 0;
}

// NOLINTBEGIN(misc-no-recursion): bounded by kDeepestRecursion.
[[gnu::always_inline]] inline void TermWriter::push_child(Node node, unsigned depth) {
  const PlainLabel label(tree_.flat_datum(node));
  if (label.is_atomic()) return put_immediate(push(), label.content);
  if (!label.is_compound() || depth == kDeepestRecursion) return push_term(Term(node), depth);
  if (!push_if_built(Term(node))) push_compound(node, label.content.value(), depth + 1);
}

void TermWriter::push_compound(Node node, atom_t name, unsigned depth) {
  pacer_.step();
  const std::size_t first = height_;
  const Node end = node + tree_.links(node).size;
  if (Node child = node + 1; child == end) {
    push();
  } else {
    for (Node next; (next = child + tree_.links(child).size) != end; child = next) {
      push_child(child, depth);
    }
    push_child(child, depth);
  }
  put_compound(stack_ + first, node + 1 == end ? 0 : height_ - first, name);
  height_ = first + 1;
}

inline void TermWriter::enter(Term term, unsigned depth) {
  Layer layer = terms_.layer(term);
  if (layer.kind == TermKind::kAtomic) return put_content(push(), layer.label);
  if (layer.kind == TermKind::kVariable) return check(PL_put_term(push(), terms_.variable(layer)));
  if (layer.kind == TermKind::kNil) return check(PL_put_nil(push()));
  if (push_if_built(layer.term)) return;
  if (layer.kind == TermKind::kCompound && layer.term.form() == Term::Form::kNode &&
      tree_.is_flat() && depth < kDeepestRecursion) {
    return push_compound(layer.term.node(), text::content_of(layer.label).cell.value(), depth + 1);
  }
  // The elements of a list node are taken all at once, as if it were a compound.
  if (is_list_node(layer)) layer.kind = TermKind::kCompound;
  levels_.push_back({layer, terms_.arguments(layer), height_});
}

inline void TermWriter::leave(const Level& level) {
  const Layer& layer = level.layer;
  const std::size_t count = height_ - level.first;
  if (count == 0) push();
  const term_t first = stack_ + level.first;
  height_ = level.first + 1;
  if (layer.kind == TermKind::kCompound && layer.label.is_record()) {
    put_compound(first, count, text::content_of(layer.label).cell.value());
    if (layer.term.form() == Term::Form::kNode) return;
  } else if (layer.kind == TermKind::kCell) {
    check(PL_cons_list(first, first, first + 1));
  } else if (layer.kind == TermKind::kDict) {
    put_members(first, layer);
  } else if (layer.kind == TermKind::kCompound ||
             (layer.kind == TermKind::kDocument && count != 1)) {
    put_list(first, count);
  } else {
    return;
  }
  if (built_) remember(layer.term, first);
}

void TermWriter::push_term(Term term, unsigned depth) {
  const std::size_t outer = levels_.size();
  for (Term next = term;;) {
    pacer_.step();
    if (next) enter(next, depth);
    if (levels_.size() == outer) return;
    Level& level = levels_.back();
    if (level.layer.kind == TermKind::kDict && height_ == level.first) {
      const bool anonymous =
          !built_ && level.layer.term.form() == Term::Form::kNode && !level.layer.label.is_record();
      next = anonymous ? Term() : terms_.tag(level.layer);
      if (anonymous) check(PL_put_variable(push()));
    } else if (!level.left.empty()) {
      next = terms_.take(level.left).term;
    } else {
      leave(level);
      levels_.pop_back();
      next = Term();
    }
  }
}
// NOLINTEND(misc-no-recursion)

void TermWriter::put(term_t into, Term term) {
  const Layer layer = terms_.layer(term);
  if (layer.kind == TermKind::kAtomic) return put_content(into, layer.label);
  push_term(term, 0);
  check(PL_put_term(into, stack_ + --height_));
  if (built_ && layer.kind == TermKind::kCompound && built_->find(layer.term) == 0) {
    remember(layer.term, into);
  }
}

}  // namespace tp::swipl
