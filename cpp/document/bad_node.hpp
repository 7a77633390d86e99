// The error of a writer.
#pragma once

#include <cstdint>
#include <exception>

#include "tree/tree.hpp"

namespace tp::text {

// A part of a tree that no document can have. The culprit is a part of a datum, or else a subtree.
struct BadNode : std::exception {
  enum class Error : std::uint8_t { kType, kDomain };

  BadNode(Error kind, const char* wanted, DatumView part, const char* hint = nullptr)
      : error(kind), expected(wanted), datum(part), advice(hint) {}
  BadNode(const char* wanted, const Tree& tree, Node root)
      : expected(wanted), datum(tree.datum(root)), subtree(root) {}

  Error error = Error::kDomain;
  const char* expected;
  DatumView datum;
  Node subtree = kNoNode;
  const char* advice = nullptr;
};

}  // namespace tp::text
