// The symbols of documents, beside those of tree/packing.hpp. The host sets them when the library
// loads.
#pragma once

#include "tree/packing.hpp"

namespace tp {

struct Vocabulary {
  host::Atom document;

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
