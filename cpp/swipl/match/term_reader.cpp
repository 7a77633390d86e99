#include "swipl/match/term_reader.hpp"

namespace tp::swipl {

Slots::Slots(term_t list) {
  get_list_length(list);
  const term_t rest = copy_ref(list);
  for (term_t next = new_ref(); PL_get_list(rest, next, rest); next = new_ref()) {
    numbers_.emplace_hint(numbers_.end(), next, size());
  }
}

Term TermReader::read(term_t term) {
  if (!PL_is_compound(term)) return leaf(term);
  // A cyclic term gets ever deeper, so only one that gets this far is checked.
  constexpr std::size_t kSuspectedCyclic = 1024;
  bool known_acyclic = false;
  done_.clear();
  check(PL_put_term(refs_[0], term));
  enter(refs_[0]);
  while (!levels_.empty()) {
    if (levels_.size() > kSuspectedCyclic && !known_acyclic) {
      if (!PL_is_acyclic(term)) type_error("acyclic_term", term);
      known_acyclic = true;
    }
    const term_t below = refs_[levels_.size()];
    Level& level = levels_.back();
    ++steps_;
    if (level.next <= level.last) {
      get_arg(level.next++, level.refs, below);
      enter(below);
    } else if (level.head.kind == TermKind::kDict &&
               PL_get_list(level.refs + 2, below, level.refs + 2)) {
      enter_pair(below);
    } else {
      leave();
    }
  }
  return done_.front().term;
}

void TermReader::enter(term_t refs) {
  atom_t name = 0;
  std::size_t arity = 0;
  const bool compound = PL_get_compound_name_arity_sz(refs, &name, &arity) != 0;
  if (const Term term = compound ? known_.find(refs) : leaf(refs)) return done_.push_back({term});
  Made head{};
  if (is_dict(name, arity)) {
    head.kind = TermKind::kDict;
    take_dict_apart(refs, refs + 1);
    // Its tag, and then its pairs.
    arity = 1;
  } else if (is_cell(name, arity)) {
    head.kind = TermKind::kCell;
  } else {
    head.kind = TermKind::kCompound;
    head.label = terms_.store().view(terms_.store().wrapped(term_names.compound, Cell::atom(name)));
  }
  levels_.push_back({head, refs, 1, arity, done_.size(), steps_});
}

void TermReader::enter_pair(term_t refs) {
  if (!PL_is_functor(refs, names.pair)) type_error("pair", refs);
  get_arg(1, refs, refs + 1);
  if (!PL_is_atomic(refs + 1)) type_error("dict_key", refs + 1);
  Made head{};
  head.kind = TermKind::kKey;
  head.label = terms_.store().view(wrap_atomic(terms_.store(), vocabulary.key, refs + 1));
  levels_.push_back({head, refs, 2, 2, done_.size(), steps_});
}

void TermReader::leave() {
  Level level = levels_.back();
  levels_.pop_back();
  std::size_t first = level.first_done;
  if (level.head.kind == TermKind::kDict) level.head.tag = done_[first++].term;
  const Term term = terms_.make(level.head, done_.data() + first, done_.size() - first);
  done_.resize(level.first_done);
  done_.push_back({term});
  if (level.head.kind != TermKind::kKey && steps_ - level.steps_before > kWorthRemembering) {
    known_.add(copy_ref(level.refs), term);
    steps_ = level.steps_before;
  }
}

Term TermReader::leaf(term_t term) {
  if (PL_is_variable(term)) {
    const Term slot = slots_ != nullptr ? slots_->find(term) : Term();
    return slot ? slot : terms_.make_variable(copy_ref(term));
  }
  if (PL_get_nil(term)) return Terms::nil();
  Made head{};
  head.kind = TermKind::kAtomic;
  head.label = terms_.store().view(wrap_atomic(terms_.store(), vocabulary.atomic, term));
  return terms_.make(head, nullptr, 0);
}

}  // namespace tp::swipl
