#include "swipl/terms/datum_writer.hpp"

#include <vector>

#include "document/nodes.hpp"
#include "swipl/terms/atomic_bytes.hpp"

namespace tp::swipl {

bool DatumWriter::unify_hole(term_t scratch, term_t term, Cell hole) const {
  get_variable(variables_, hole.value(), scratch);
  return PL_unify(term, scratch) != 0;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by kHeavy.
bool DatumWriter::unify_light(std::size_t depth, term_t term, DatumView datum) {
  const Record record = datum.record();
  if (record.kind() == Record::Kind::kText) return unify_text(term, record.bytes());
  if (!record.has_arguments()) return unify_atomic_bytes(term, record, scratch(depth));
  if (!PL_is_functor(term, record.functor())) {
    if (!PL_is_variable(term)) return false;
    if (block_size_ <= record.weight()) {
      block_size_ = record.weight() + 1;
      block_ = new_refs(static_cast<int>(block_size_));
    }
    put_light(block_, datum, block_ + 1);
    return PL_unify(term, block_) != 0;
  }
  const term_t argument = scratch(depth);
  for (std::size_t i = 0; i < record.arity(); ++i) {
    get_arg(i + 1, term, argument);
    if (!unify_at(depth + 1, argument, {datum.store, record.argument(i)})) return false;
  }
  return true;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by kHeavy.
void DatumWriter::put_light(term_t into, DatumView datum, term_t free) const {
  const Record record = datum.record();
  if (record.kind() == Record::Kind::kText) {
    const atom_t atom = host::make_atom(record.bytes());
    PL_put_atom(into, atom);
    PL_unregister_atom(atom);
    return;
  }
  if (!record.has_arguments() || record.arity() == 0) {
    check(PL_put_variable(into));
    // PL_cons_functor_v would make an atom of f().
    const bool made = record.has_arguments() ? PL_unify_compound(into, record.functor()) != 0
                                             : unify_atomic_bytes(into, record, free);
    check(made ? TRUE : FALSE);
    return;
  }
  for (std::size_t i = 0; i < record.arity(); ++i) {
    const Cell cell = record.argument(i);
    if (cell.kind() == Cell::Kind::kAtom) {
      PL_put_atom(free + i, cell.value());
    } else if (cell.kind() == Cell::Kind::kRecord) {
      put_light(free + i, {datum.store, cell}, free + record.arity());
    } else if (cell.kind() == Cell::Kind::kInteger) {
      check(PL_put_int64(free + i, cell.signed_value()));
    } else {
      get_variable(variables_, cell.value(), free + i);
    }
  }
  check(PL_cons_functor_v(into, record.functor(), free));
}

// NOLINTNEXTLINE(misc-no-recursion): it hands only light data back.
bool DatumWriter::unify_heavy(term_t term, DatumView datum) {
  struct Pending {
    Record record;
    term_t term;
    std::size_t done;
  };
  std::vector<Pending> pending;
  const auto enter = [&](term_t target, Record record) {
    if (const term_t* known = written_.find(record.address())) return PL_unify(target, *known) != 0;
    const term_t kept = copy_ref(target);
    written_[record.address()] = kept;
    if (!record.has_arguments()) return unify_atomic_bytes(kept, record, scratch(1));
    pending.push_back({record, kept, 0});
    return PL_unify_compound(kept, record.functor()) != 0;
  };

  if (!enter(term, datum.record())) return false;
  const term_t argument = scratch(0);
  host::Pacer pacer;
  while (!pending.empty()) {
    pacer.step();
    Pending& top = pending.back();
    const DatumView part{datum.store, top.record.argument(top.done)};
    get_arg(++top.done, top.term, argument);
    if (top.done == top.record.arity()) pending.pop_back();
    const bool heavy = part.is_record() && part.record().weight() >= kHeavy;
    if (!(heavy ? enter(argument, part.record()) : unify_at(1, argument, part))) return false;
  }
  return true;
}

}  // namespace tp::swipl
