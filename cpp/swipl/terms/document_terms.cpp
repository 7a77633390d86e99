#include "swipl/terms/document_terms.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "document/chars.hpp"
#include "swipl/foreign/names.hpp"
#include "swipl/foreign/string_buffers.hpp"
#include "swipl/terms/ref_stack.hpp"
#include "tree/host.hpp"

namespace tp::swipl {
namespace {

struct Vocabulary {
  atom_t document = PL_new_atom("document");
  functor_t element = new_functor("element", 2);
  functor_t equals = new_functor("=", 2);
  // In the order of text::Leaf.
  std::array<functor_t, 5> leaves{new_functor("pcdata", 1), new_functor("comment", 1),
                                  new_functor("pi", 1), new_functor("doctype", 1),
                                  new_functor("entity", 1)};
};

const Vocabulary& words() {
  static const Vocabulary vocabulary;
  return vocabulary;
}

// For each open node, the part of its list of children that is still to come.
class Tails {
 public:
  [[nodiscard]] bool empty() const { return depth_ == 0; }
  [[nodiscard]] term_t top() { return refs_[depth_ - 1]; }
  void pop() { --depth_; }

  void push_children(term_t node) {
    get_arg(2, node, refs_[depth_++]);
    if (++nodes_ % kNodesPerSignalCheck == 0) host::poll();
  }

 private:
  static constexpr std::size_t kNodesPerSignalCheck = 4096;

  RefStack<1> refs_;
  std::size_t depth_ = 0;
  std::size_t nodes_ = 0;
};

class DocumentWalker {
 public:
  explicit DocumentWalker(text::Handler& handler) : handler_(handler) {}

  void walk(term_t tree) {
    read_datum(tree);
    atom_t root = 0;
    if (PL_get_atom(datum_, &root) && root == words().document) {
      get_arg(2, tree, top_);
    } else {
      check(PL_cons_list(top_, tree, PL_new_nil_ref()));
    }
    while (PL_get_list(top_, node_, top_)) {
      visit();
      while (!tails_.empty()) {
        if (PL_get_list(tails_.top(), node_, tails_.top())) {
          visit();
        } else {
          tails_.pop();
          handler_.close();
        }
      }
    }
    handler_.finish();
  }

 private:
  void read_datum(term_t tree) const {
    if (!PL_is_functor(tree, names.node)) type_error("tree", tree);
    get_arg(1, tree, datum_);
  }

  void visit() {
    read_datum(node_);
    tails_.push_children(node_);
    if (PL_is_functor(datum_, words().element)) {
      open();
      return;
    }
    const auto& leaves = words().leaves;
    const auto* found = std::find_if(leaves.begin(), leaves.end(),
                                     [&](functor_t leaf) { return PL_is_functor(datum_, leaf); });
    if (found == leaves.end()) domain_error("document_node", datum_);
    if (!PL_get_nil(tails_.top())) domain_error("document_node", node_);
    tails_.pop();
    get_arg(1, datum_, value_);
    leaf(static_cast<Leaf>(found - leaves.begin()));
  }

  void leaf(Leaf kind) {
    // library(sgml) gives entity(Code) for a character that it could not represent.
    if (kind == Leaf::kEntity && PL_is_integer(value_)) {
      const std::uint64_t code = get_natural(value_).value_or(text::kBeyondUnicode);
      if (code >= text::kBeyondUnicode) domain_error("character_code", value_);
      std::string character;
      text::append_utf8(character, static_cast<char32_t>(code));
      handler_.leaf(Leaf::kText, character);
    } else {
      handler_.leaf(kind, get_utf8(value_));
    }
  }

  void open() {
    element_.name = name_in(datum_);
    element_.attributes.clear();
    get_arg(2, datum_, list_);
    while (PL_get_list(list_, attribute_, list_)) {
      if (!PL_is_functor(attribute_, words().equals)) type_error("attribute", attribute_);
      element_.attributes.push_back({name_in(attribute_), value_in(attribute_), false});
    }
    if (!PL_get_nil(list_)) type_error("list", list_);
    handler_.open(element_);
  }

  // The name in the first argument.
  [[nodiscard]] text::Name name_in(term_t holder) const {
    get_arg(1, holder, value_);
    if (!PL_is_functor(value_, names.qualified)) return {get_utf8(value_), {}};
    text::Name name;
    get_arg(1, value_, part_);
    name.uri = get_utf8(part_);
    get_arg(2, value_, part_);
    name.local = get_utf8(part_);
    return name;
  }

  [[nodiscard]] std::string value_in(term_t attribute) const {
    get_arg(2, attribute, value_);
    if (!PL_is_list(value_)) return get_utf8(value_);
    std::string value;
    for (const char* separator = ""; PL_get_list(value_, part_, value_); separator = " ") {
      value.append(separator).append(get_utf8(part_));
    }
    if (!PL_get_nil(value_)) type_error("list", value_);
    return value;
  }

  text::Handler& handler_;
  text::Element element_;
  Tails tails_;
  term_t top_ = new_ref();
  term_t node_ = new_ref();
  term_t datum_ = new_ref();
  term_t list_ = new_ref();
  term_t attribute_ = new_ref();
  term_t value_ = new_ref();
  term_t part_ = new_ref();
};

}  // namespace

std::string get_utf8(term_t term) {
  const StringBuffers buffers;
  std::size_t length = 0;
  char* bytes = nullptr;
  if (PL_get_nil(term) || !PL_get_nchars(term, &length, &bytes, CVT_ATOMIC | REP_UTF8)) {
    check_no_exception();
    type_error("text", term);
  }
  return {bytes, length};
}

void put_utf8(term_t into, int type, std::string_view text) {
  const StringBuffers buffers;
  check(PL_put_chars(into, type | REP_UTF8, text.size(), text.empty() ? "" : text.data()));
}

void emit_document(term_t tree, text::Handler& handler) { DocumentWalker(handler).walk(tree); }

}  // namespace tp::swipl
