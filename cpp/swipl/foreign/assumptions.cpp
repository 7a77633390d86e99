#include "swipl/foreign/assumptions.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "swipl/foreign/names.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/terms/atomic_bytes.hpp"

namespace tp::swipl {
namespace {

struct PaddedBlob {
  std::uint64_t key;
  std::array<unsigned char, 120> padding;
};

PL_blob_t padded_type() noexcept {
  PL_blob_t type{};
  type.magic = PL_BLOB_MAGIC;
  type.flags = PL_BLOB_UNIQUE;
  type.name = "tree_pointers_probe";
  type.padding = sizeof(PaddedBlob::padding);
  return type;
}

PL_blob_t probe_type = padded_type();

PaddedBlob& put_probe(const PlTerm& into, std::uint64_t key) {
  PL_put_blob(into.C_, &key, sizeof key, &probe_type);
  void* data = nullptr;
  check(PL_get_blob(into.C_, &data, nullptr, nullptr));
  return *static_cast<PaddedBlob*>(data);
}

// Nothing is written to the padding until all of it has been seen to be zero.
bool blobs_have_padding() {
  const PlTermv refs(2);
  PaddedBlob& blob = put_probe(refs[0], 1);
  if (blob.padding != decltype(blob.padding){}) return false;
  blob.padding.fill(1);
  const bool found_again = &put_probe(refs[1], 1) == &blob && blob.padding.front() == 1;
  blob.padding.fill(0);
  return found_again;
}

bool compounds_have_their_own_words() {
  const PlCompound twins("f(g(a), g(a))");
  const auto word = [&twins](std::size_t index) { return _PL_get_atomic(twins[index].C_); };
  const auto first = word(1);
  return word(1) == first && word(2) != first;
}

bool collection_keeps_the_order_of_variables() {
  std::array<term_t, 8> variables{};
  for (term_t& variable : variables) {
    // The compound around the variable is garbage, so the collection moves it.
    variable = PlCompound("f(garbage(1.0), _)").C_;
    get_arg(2, variable, variable);
  }
  const auto before = [](term_t x, term_t y) { return PL_compare(x, y) < 0; };
  std::stable_sort(variables.begin(), variables.end(), before);
  call_once(names.collect_stacks, 0);
  return std::adjacent_find(variables.begin(), variables.end(), std::not_fn(before)) ==
         variables.end();
}

// Each pair is one value, read and computed. A Prolog without big numbers has nothing to record.
bool numbers_survive_their_records() {
  if (!PlCall("current_prolog_flag(bounded, false)")) return true;
  for (const char* text : {"p(1180591620717411303424, <<(1, 70))", "p(-1r3, rdiv(-2, 6))"}) {
    const PlCompound pair(text);
    const PlTermv computed(PlTerm_var(), pair[2]);
    if (!PlCall("is", computed)) return false;
    std::string bytes;
    std::string other_bytes;
    get_atomic_bytes(pair[1].C_, pair[1].type(), bytes);
    get_atomic_bytes(computed[0].C_, computed[0].type(), other_bytes);
    const PlTerm_var restored;
    put_recorded_bytes(restored.C_, bytes);
    if (bytes != other_bytes || restored.compare(pair[1]) != 0) return false;
  }
  return true;
}

}  // namespace

const char* broken_assumption() {
  const PlFrame frame;
  if (!blobs_have_padding()) return "a blob has the padding that its type asks for";
  if (!compounds_have_their_own_words()) return "_PL_get_atomic tells compounds apart";
  if (!collection_keeps_the_order_of_variables()) {
    return "garbage collection keeps the order of variables";
  }
  if (!numbers_survive_their_records()) return "equal numbers have equal records, which read back";
  return nullptr;
}

}  // namespace tp::swipl
