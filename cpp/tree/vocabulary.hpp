// The atoms and functors that documents are made of. The host sets them when the library loads.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "tree/host.hpp"

namespace tp {

// The leaves pcdata/1, comment/1, pi/1, doctype/1 and entity/1.
enum class Leaf : std::uint8_t { kText, kComment, kInstruction, kDoctype, kEntity };

struct Vocabulary {
  [[nodiscard]] host::Functor leaf(Leaf kind) const {
    return leaves[static_cast<std::size_t>(kind)];
  }

  host::Atom document;
  host::Atom nil;
  host::Functor element;
  host::Functor cons;
  host::Functor equals;
  host::Functor qualified;
  std::array<host::Functor, 5> leaves;

  // JSON: dict, list, key/1, atomic/1, the three constants, and the dict/1 of term_tree/2.
  host::Atom dict;
  host::Atom list;
  host::Functor key;
  host::Functor atomic;
  host::Atom json_true;
  host::Atom json_false;
  host::Atom json_null;
  host::Functor tagged_dict;
};

extern Vocabulary vocabulary;

}  // namespace tp
