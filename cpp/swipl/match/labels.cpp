#include "swipl/match/labels.hpp"

#include <string>

#include "swipl/terms/atomic_bytes.hpp"
#include "swipl/terms/datum_reader.hpp"

namespace tp::swipl {

const TermNames term_names;

Cell wrap_atomic(StoreBuilder& store, functor_t functor, term_t atomic) {
  const int type = PL_term_type(atomic);
  if (const std::optional<Cell> cell = get_immediate(atomic, type)) {
    return store.wrapped(functor, *cell);
  }
  std::string bytes;
  const Record::Kind kind = get_atomic_bytes(atomic, type, bytes);
  constexpr std::size_t kLong = 64;
  if (bytes.size() <= kLong) return store.wrapped(functor, kind, bytes);
  // A term can hold one long string many times over.
  host::poll();
  const Cell content = store.bytes(kind, bytes);
  return store.compound(Record::Kind::kCompound, functor, &content, 1);
}

void take_dict_apart(term_t dict, term_t parts) {
  const term_t args = new_refs(3);
  check(PL_put_term(args, dict));
  if (!call_once(term_names.dict_pairs, args)) type_error("dict", dict);
  get_arg(1, dict, parts);
  check(PL_put_term(parts + 1, args + 2));
  PL_reset_term_refs(args);
}

void put_dict(term_t into, term_t tag, term_t pairs) {
  const term_t args = new_refs(3);
  check(PL_put_term(args + 1, tag) && PL_put_term(args + 2, pairs));
  if (!call_once(term_names.dict_pairs, args)) type_error("pairs", pairs);
  check(PL_put_term(into, args));
  PL_reset_term_refs(args);
}

}  // namespace tp::swipl
