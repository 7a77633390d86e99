// What the elements around an edit pointer say: the namespaces, and whether white space counts.
//
// Each thread keeps the ancestors that it read last. An ancestor is known by the digest of all up
// to its opening, which also settles those above it and holds in every version that starts alike.
// So a call costs only the ancestors that the last one did not have, however many edits lie
// between.
#define PROLOG_MODULE "tree_pointers_dom_edit_around"

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "dialects/markup/common/elements.hpp"
#include "document/nodes.hpp"
#include "document/prefixed.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "text/chars.hpp"

namespace tp::swipl {
namespace {

const KnownAtom kLayout("layout");
const KnownAtom kKept("kept");
const KnownAtom kKeptInHtml("kept_in_html");
const KnownFunctor kPair("-", 2);

bool is_element(DatumView datum) { return text::kind_of(datum) == text::NodeKind::kElement; }

bool has_qualified_name(DatumView element) {
  for (text::Attributes each(element); each.next();) {
    if (text::is_qualified(each.name())) return true;
  }
  return text::is_qualified(text::name_of(element));
}

// The URI is empty for a name as it is written.
struct NameText {
  explicit NameText(DatumView name) {
    std::string scratch;
    if (text::is_qualified(name)) uri = text::text_of(text::uri_of(name), scratch).value_or("");
    local = text::text_of(text::local_of(name), scratch).value_or("");
  }

  std::string uri;
  std::string local;
};

class Ancestors {
 public:
  // What holds inside one of them.
  struct Level {
    Digest opening;
    // How many declarations it and those above it have.
    std::size_t declarations = 0;
    bool qualified = false;
    bool preserved = false;
    // In an element with a name like pre, and in one that is XHTML's.
    bool in_pre = false;
    bool in_xhtml_pre = false;
  };
  struct Declaration {
    std::string prefix;
    std::string uri;
  };

  // Leaves `at` anywhere.
  void find(EditPointer& at) {
    std::vector<std::pair<Digest, DatumView>> unknown;
    std::size_t kept = 0;
    host::Pacer pacer;
    for (Extent parent = at.parent(); kept == 0 && exists(parent); parent = at.parent()) {
      pacer.step();
      at.move_to(parent.left);
      const DatumView datum = at.neighbour(Side::kRight).datum();
      const Digest opening =
          at.place().digest_before(parent.left) + Digest::open(datum_hash(datum), true);
      kept = count_through(opening);
      if (kept == 0) unknown.emplace_back(opening, datum);
    }
    keep(kept);
    for (auto each = unknown.rbegin(); each != unknown.rend(); ++each) {
      pacer.step();
      enter(each->first, each->second);
    }
  }

  [[nodiscard]] Level innermost() const { return levels_.empty() ? Level() : levels_.back(); }

  // Null if the prefix is not declared.
  [[nodiscard]] const std::string* uri_of(std::string_view prefix) const {
    const auto found = by_prefix_.find(prefix);
    return found == by_prefix_.end() ? nullptr : &declarations_[found->second.back()].uri;
  }

  // Those that no other hides, the outermost first.
  [[nodiscard]] std::vector<const Declaration*> visible() const {
    std::vector<const Declaration*> all;
    all.reserve(by_prefix_.size());
    for (const auto& [prefix, positions] : by_prefix_) {
      all.push_back(&declarations_[positions.back()]);
    }
    std::sort(all.begin(), all.end());
    return all;
  }

 private:
  // The number of levels down to the one with this opening, or 0 if there is none.
  [[nodiscard]] std::size_t count_through(const Digest& opening) const {
    const auto found = std::partition_point(levels_.begin(), levels_.end(), [&](const Level& each) {
      return each.opening.tokens < opening.tokens;
    });
    if (found == levels_.end() || !(found->opening == opening)) return 0;
    return static_cast<std::size_t>(found - levels_.begin()) + 1;
  }

  void keep(std::size_t levels) {
    levels_.resize(levels);
    for (; declarations_.size() > innermost().declarations; declarations_.pop_back()) {
      const auto entry = by_prefix_.find(declarations_.back().prefix);
      entry->second.pop_back();
      if (entry->second.empty()) by_prefix_.erase(entry);
    }
  }

  void enter(const Digest& opening, DatumView datum) {
    Level level = innermost();
    level.opening = opening;
    if (is_element(datum)) {
      read_attributes(datum, level);
      read_name(NameText(text::name_of(datum)), level);
      level.qualified = level.qualified || has_qualified_name(datum);
    }
    levels_.push_back(level);
  }

  void read_attributes(DatumView element, Level& level) {
    std::vector<Declaration> own;
    std::string scratch;
    for (text::Attributes each(element); each.next();) {
      const NameText name(each.name());
      const auto value = text::text_of(each.value(), scratch);
      if (!value) continue;
      if (const auto prefix = text::declared_prefix(name.uri, name.local)) {
        own.push_back({std::string(*prefix), std::string(*value)});
      } else if (name.local == (name.uri == "xml" ? "space" : "xml:space")) {
        level.preserved = *value == "preserve";
      }
    }
    for (; !own.empty(); own.pop_back()) {
      by_prefix_[own.back().prefix].push_back(declarations_.size());
      declarations_.push_back(std::move(own.back()));
    }
    level.declarations = declarations_.size();
  }

  void read_name(const NameText& name, Level& level) const {
    const std::string_view prefix = text::prefix_in(name.local);
    const std::string local = name.local.substr(prefix.empty() ? 0 : prefix.size() + 1);
    if (!text::html_kind(text::to_lower(local)).any(text::kPreformatted)) return;
    const std::string* uri = name.uri.empty() ? uri_of(prefix) : &name.uri;
    level.in_pre = true;
    if (uri != nullptr && *uri == "http://www.w3.org/1999/xhtml") level.in_xhtml_pre = true;
  }

  std::vector<Level> levels_;
  std::vector<Declaration> declarations_;
  std::map<std::string, std::vector<std::size_t>, std::less<>> by_prefix_;
};

// Polling can run another edit, so the thread's ancestors are taken out while they are in use.
template <class Answer>
bool with_ancestors(const PlTerm& edit, Answer answer) {
  static thread_local Ancestors last;
  EditPointer at(edit.C_);
  Ancestors ancestors = std::exchange(last, {});
  ancestors.find(at);
  const bool holds = answer(ancestors);
  last = std::move(ancestors);
  return holds;
}

}  // namespace

// (+Edit, -Space)
PREDICATE(white_space, 2) {
  return with_ancestors(A1, [&](const Ancestors& ancestors) {
    const Ancestors::Level level = ancestors.innermost();
    const atom_t otherwise = level.in_pre ? kKeptInHtml : kLayout;
    return PL_unify_atom(A2.C_, level.preserved || level.in_xhtml_pre ? kKept : otherwise) != 0;
  });
}

// (+Edit)
PREDICATE(has_qualified_names, 1) {
  if (with_ancestors(A1, [](const Ancestors& all) { return all.innermost().qualified; })) {
    return true;
  }
  const EditPointer at(A1.C_);
  const Subtree next = at.neighbour(Side::kRight);
  return next && is_element(next.datum()) && has_qualified_name(next.datum());
}

// (+Edit, +Prefix, -URI)
PREDICATE(declared_uri, 3) {
  return with_ancestors(A1, [&](const Ancestors& ancestors) {
    const std::string* uri = ancestors.uri_of(utf8_of(A2));
    return uri != nullptr && PL_unify(A3.C_, atom_term(*uri).C_) != 0;
  });
}

// (+Edit, -Bindings)
PREDICATE(declared_uris, 2) {
  return with_ancestors(A1, [&](const Ancestors& ancestors) {
    const term_t list = new_ref();
    const term_t pair = new_ref();
    PL_put_nil(list);
    for (const Ancestors::Declaration* each : ancestors.visible()) {
      check(PL_cons_functor(pair, kPair, atom_term(each->prefix).C_, atom_term(each->uri).C_));
      check(PL_cons_list(list, pair, list));
    }
    return PL_unify(A2.C_, list) != 0;
  });
}

}  // namespace tp::swipl
