// A ground tree as XPath sees it: its root, attributes, namespace nodes, names and string-values.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "document/nodes.hpp"
#include "query/node_set.hpp"

namespace tp::xpath {

// A node of XPath: a node of the tree, or something that belongs to one. They sort in document
// order.
struct Item {
  // The root of a tree whose top is not `document`.
  static constexpr Count kAbove = 0;
  static constexpr Count kItself = 1;
  static constexpr Count kFirstNamespace = 2;
  static constexpr Count kFirstAttribute = Count{1} << 31U;

  [[nodiscard]] bool is_in_tree() const { return part == kItself; }
  [[nodiscard]] bool is_attribute() const { return part >= kFirstAttribute; }
  [[nodiscard]] bool is_namespace() const { return part >= kFirstNamespace && !is_attribute(); }
  [[nodiscard]] std::uint64_t order() const { return std::uint64_t{node.value} << 32U | part; }

  friend bool operator==(Item x, Item y) { return x.order() == y.order(); }
  friend bool operator<(Item x, Item y) { return x.order() < y.order(); }

  Node node;
  Count part = kItself;
};

// A set is in document order, without duplicates.
using Items = std::vector<Item>;

void normalise(Items& items);
void unite(Items& set, const Items& more);
Items items_of(const NodeSet& nodes);
// The members that are nodes of the tree.
NodeSet tree_nodes(const Items& set);

// The prefix of the default namespace is empty.
struct Binding {
  std::string prefix;
  std::string uri;
};
using Bindings = std::vector<Binding>;

// The name of an element or an attribute, taken apart.
class Name {
 public:
  explicit Name(DatumView name);
  Name(const Name&) = delete;
  Name& operator=(const Name&) = delete;

  // The prefix that an attribute of this name declares.
  [[nodiscard]] std::optional<std::string_view> declared_prefix() const;

  // Only of an atom.
  std::string_view written;
  std::string_view prefix;
  // Only of URI:Local.
  std::optional<std::string_view> uri;
  std::string_view local;

 private:
  std::string uri_text_;
  std::string local_text_;
};

// For one evaluation. A result that is a view lasts as long as the tree and the `buffer`.
class Document {
 public:
  Document(const Tree& tree, Bindings given) : tree_(tree), given_(std::move(given)) {}

  [[nodiscard]] const Tree& tree() const { return tree_; }
  [[nodiscard]] text::NodeKind kind(Node node) const { return text::kind_of(tree_.datum(node)); }
  [[nodiscard]] Item root() const {
    return {kRoot, kind(kRoot) == text::NodeKind::kDocument ? Item::kItself : Item::kAbove};
  }

  // It may stop once it has more than `enough` bytes.
  std::string_view value(Item item, std::string& buffer, std::size_t enough = std::string::npos);
  std::string_view value(DatumView text, std::string& buffer) {
    const std::string_view found = text::value_text(text, buffer).value_or(std::string_view());
    spend(1 + found.size() / kBytesPerUnit);
    return found;
  }
  // Only an element or an attribute has one.
  std::optional<DatumView> name_datum(Item item);
  std::string_view local_name(Item item, std::string& buffer);
  std::string_view namespace_uri(Item item, std::string& buffer);
  std::string_view name(Item item, std::string& buffer);
  // What xml:lang says at the item, or in a page also `lang`.
  std::optional<std::string_view> language(Item item, bool page, std::string& buffer);

  // Whether the query's options bind the prefix, in a tree that keeps its names as written.
  [[nodiscard]] bool needs_scope(std::string_view prefix) const;
  // What the prefix of a name stands for at an element. It lasts until the next call.
  std::string_view uri_at(Node element, std::string_view prefix);
  // What a prefix in a path stands for.
  std::optional<std::string> uri_in_path(std::string_view prefix);
  // The namespace nodes of an element, the innermost declaration first, until the next call.
  const Bindings& namespaces(Node element);

  // Calls stop(item, cursor) on the node's attributes and declarations until it returns true.
  template <class Stop>
  // NOLINTNEXTLINE(misc-no-recursion): through predicates, whose nesting is bounded.
  bool walk_attributes(Node node, Stop stop) {
    const DatumView datum = tree_.datum(node);
    if (!text::has_functor(datum, packing.element)) return false;
    Count part = Item::kFirstAttribute;
    for (text::Attributes each(datum); each.next(); ++part) {
      if (stop(Item{node, part}, each)) return true;
    }
    spend(part - Item::kFirstAttribute);
    return false;
  }
  // Tells where an attribute is, which saves looking for it if its value is wanted next.
  void note(Item attribute, const text::Attributes& at) { latest_.emplace(attribute, at); }

  // For a loop over a set that is at `index`. Reading scattered members each in its turn would wait
  // for memory. A dense set needs no help.
  void look_ahead(const Items& set, std::size_t index) const {
    constexpr std::size_t kDense = 4;
    if (index + 3 * kAhead < set.size() && tree_.is_flat() &&
        set[index + 3 * kAhead].node - set[index].node > kDense * 3 * kAhead) {
      prefetch(&set[index]);
    }
  }

  // Counts work, in units of a few nanoseconds, and polls when enough has been done.
  void spend(std::size_t units) {
    spent_ += units;
    if (spent_ < kUnitsPerPoll) return;
    spent_ = 0;
    host::poll();
  }

 private:
  static constexpr std::size_t kUnitsPerPoll = 0x4000;
  static constexpr std::size_t kBytesPerUnit = 4;
  static constexpr std::size_t kAhead = 6;

  // The declarations on the way to one node. It moves to a nearby node in a few steps.
  struct Scope {
    // Each node with the number of declarations before its own.
    std::vector<std::pair<Node, std::size_t>> way;
    Bindings declarations;
    // Made from the declarations when it is wanted.
    Bindings visible;
  };

  // kNoNode if there is none.
  [[nodiscard]] Node root_element() const;
  void prefetch(const Item* next) const;
  const text::Attributes& attribute(Item item);
  std::string_view text_below(Node node, std::string& buffer, std::size_t enough);
  std::string_view target(Item item, std::string& buffer);

  const Tree& tree_;
  Bindings given_;
  std::optional<std::pair<Item, text::Attributes>> latest_;
  Scope scope_;
  std::size_t spent_ = 0;
};

// The target of an instruction with this text.
inline std::string_view target_of(std::string_view instruction) {
  return instruction.substr(0, instruction.find_first_of(" \t\n\r"));
}

}  // namespace tp::xpath
