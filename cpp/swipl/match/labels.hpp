// The data that term_tree/2 gives to nodes, beside those that JSON has too (vocabulary.hpp).
#pragma once

#include <cstddef>

#include "document/nodes.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/foreign/names.hpp"
#include "tree/store_builder.hpp"

namespace tp::swipl {

struct TermNames {
  KnownFunctor compound{"compound", 1};
  KnownFunctor variable{"var", 1};
  KnownAtom cell{"[|]"};
  KnownPredicate dict_pairs{"system", "dict_pairs", 3};
};

extern const TermNames term_names;

inline bool is_list_label(DatumView label) { return label.cell == Cell::atom(vocabulary.list); }

inline bool is_cell(atom_t name, std::size_t arity) {
  return name == term_names.cell && arity == 2;
}
inline bool is_dict(atom_t name, std::size_t arity) { return name == names.dict && arity % 2 == 1; }

// Reading and writing recurse this far into compounds, since the processor foresees a return better
// than the end of a level on a stack of our own.
constexpr unsigned kDeepestRecursion = 48;

// Tells the two kinds of datum that most nodes have, in a few instructions.
struct PlainLabel {
  explicit PlainLabel(DatumView label) {
    if (!label.is_record() || !label.record().in_words()) return;
    const Record record = label.record();
    if (record.kind() != Record::Kind::kCompound || record.arity() != 1) return;
    functor = record.functor();
    content = record.argument(0);
  }

  // An atom or a small integer.
  [[nodiscard]] bool is_atomic() const {
    return functor == vocabulary.atomic && content.kind() <= Cell::Kind::kInteger &&
           !(content == Cell::atom(names.nil));
  }
  // But no cell of a list.
  [[nodiscard]] bool is_compound() const {
    return functor == term_names.compound && content.kind() == Cell::Kind::kAtom &&
           content.value() != term_names.cell;
  }

  functor_t functor = 0;
  Cell content = Cell::integer(0);
};

// Functor(Atomic), such as atomic(1.5) or key(a).
Cell wrap_atomic(StoreBuilder& store, functor_t functor, term_t atomic);

// Puts a dict's tag into `parts`, and its ordered Key-Value pairs into `parts + 1`.
void take_dict_apart(term_t dict, term_t parts);
// The reverse, with the errors of dict_pairs/3.
void put_dict(term_t into, term_t tag, term_t pairs);

}  // namespace tp::swipl
