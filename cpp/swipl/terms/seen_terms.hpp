// Remembers a value for a compound term, by identity, so that shared subterms are read once.
#pragma once

#include "swipl/foreign/foreign.hpp"
#include "tree/word_map.hpp"

namespace tp::swipl {

// Only results that took more steps than this are worth remembering. Reading a term again then
// costs at most this much, however it is shared.
constexpr std::uint64_t kWorthRemembering = 64;

// The key is the word that Prolog has for the term. A garbage collection moves terms, so the key
// is only a hint: each hit is verified, and a miss only means reading the term again.
template <class Value>
class SeenTerms {
 public:
  [[nodiscard]] const Value* find(term_t compound) const {
    if (entries_.empty()) return nullptr;
    const Entry* entry = entries_.find(_PL_get_atomic(compound));
    return entry != nullptr && PL_same_compound(entry->term, compound) ? &entry->value : nullptr;
  }

  void add(term_t compound, Value value) {
    const term_t kept = copy_ref(compound);
    entries_[_PL_get_atomic(kept)] = {kept, value};
  }

 private:
  struct Entry {
    term_t term;
    Value value;
  };

  WordMap<Entry> entries_;
};

}  // namespace tp::swipl
