// An element's datum in the form that writers take.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "document/bad_node.hpp"
#include "document/nodes.hpp"
#include "tree/tree.hpp"
#include "tree/word_map.hpp"

namespace tp::text {

// A name, a prefix or a URI. One TagMaker has one for each text, so addresses compare them.
struct Word {
  std::string text;
  // It is xmlns, or starts with xmlns and a colon.
  bool declares = false;
  // What a writer has found out about it as a name.
  mutable bool checked = false;
  mutable const Word* lower_case = nullptr;
};

struct MarkupName {
  // With its prefix, unless `uri` stands for that.
  const Word* word = nullptr;
  const Word* uri = nullptr;
  // The prefix that it had in the source, which is empty for none.
  const Word* old_prefix = nullptr;
};

struct MarkupAttribute {
  MarkupName name;
  std::string_view value;
};

struct StartTag {
  [[nodiscard]] const std::string& text() const { return name.word->text; }
  // Null if there is none. Case is ignored.
  [[nodiscard]] const MarkupAttribute* find(std::string_view attribute) const;
  // An attribute whose name another has too, or null.
  [[nodiscard]] const MarkupAttribute* repeated() const {
    return attributes.size() < 2 ? nullptr : find_repeated();
  }

  MarkupName name;
  std::vector<MarkupAttribute> attributes;
  // A name has a URI, or an attribute declares one.
  bool namespaced = false;
  // For the values that the tree does not have as UTF-8.
  std::deque<std::string> scratch;

 private:
  [[nodiscard]] const MarkupAttribute* find_repeated() const;
};

class TagMaker {
 public:
  const Word* word(std::string_view text);
  // Throws BadNode.
  void read(DatumView element, StartTag& tag);

 private:
  MarkupName name(DatumView datum);
  const Word* word_of(DatumView datum) {
    const Word* const* known = by_atom_.find(datum.cell.bits());
    return known != nullptr ? *known : learn(datum);
  }
  const Word* learn(DatumView datum);

  std::deque<Word> words_;
  std::unordered_map<std::string_view, const Word*> by_text_;
  WordMap<const Word*> by_atom_;
};

struct LeafText {
  Leaf kind;
  std::string_view text;
};

// For a node that is no element, and whose datum has this `kind`. Throws BadNode.
LeafText read_leaf(const Tree& tree, Node node, NodeKind kind, std::string& scratch);

}  // namespace tp::text
