#include "swipl/match/result.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "swipl/match/term_writer.hpp"
#include "swipl/pointers/journal.hpp"

namespace tp::swipl {
namespace {

// A list or a dict that a rule puts in the place of another counts as a changed form of that one.
// So in a document it keeps its layout, and the keys that both have keep their order.
class ResultWriter {
 public:
  ResultWriter(Terms& terms, TermBuilder& builder, Derivation* derivation)
      : terms_(terms), tree_(terms.tree()), builder_(builder), derivation_(derivation) {}

  void write(Argument root) {
    builder_.start_from(tree_, terms_.size(root.term));
    add_part(root, kNoNode);
    while (!parts_.empty()) {
      const Part& last = parts_.back();
      if (!last.term) {
        builder_.close();
        parts_.pop_back();
      } else if (last.term.form() == Term::Form::kNode) {
        copy(last);
        parts_.pop_back();
      } else {
        open_last();
      }
    }
  }

 private:
  // A term that is still to be written, or with none, the end of one.
  struct Part {
    Term term;
    // For a node: where the siblings end that go with it.
    Node end;
    Node origin;
    Node place;
    // It has the parent that it had, and comes after the siblings that it came after.
    bool stays;
  };

  void copy(const Part& part) {
    builder_.copy(tree_, part.origin, part.end);
    if (derivation_ == nullptr) return;
    if (part.stays) return describe(part, part.end - part.origin);
    for (Part each = part; each.origin < part.end; each.origin = tree_.end(each.origin)) {
      describe(each, tree_.size(each.origin));
    }
  }

  void describe(const Part& part, Count nodes) {
    const Digest& old = tree_.digest();
    if (part.place != kNoNode && part.place != part.origin) derivation_->replacing(old, part.place);
    if (part.origin == kNoNode) {
      derivation_->fresh(nodes);
    } else if (part.stays) {
      derivation_->keep(old, part.origin, nodes);
    } else {
      derivation_->bring(old, part.origin, nodes);
    }
  }

  // The part becomes its own end, and its children come on top of that.
  void open_last() {
    if (derivation_ != nullptr) describe(parts_.back(), 1);
    const Term term = std::exchange(parts_.back().term, Term());
    const Node origin = parts_.back().origin;
    if (term.form() == Term::Form::kMade) terms_.prefetch_after(term);
    const Layer layer = terms_.layer(term);
    if (layer.kind == TermKind::kVariable) {
      parts_.pop_back();
      return builder_.add_leaf(terms_.variable(layer));
    }
    const auto first = static_cast<std::ptrdiff_t>(parts_.size());
    last_kept_ = kRoot;
    if (terms_.is_list(layer)) {
      builder_.open_list();
      add_elements(layer, origin);
    } else if (layer.kind == TermKind::kDict && terms_.made(term).tag) {
      open_new_dict(layer, origin);
    } else {
      if (layer.kind == TermKind::kCell) {
        builder_.open_compound(term_names.cell);
      } else {
        builder_.open(layer.label);
      }
      for (Arguments left = terms_.arguments(layer); !left.empty();) {
        Argument child = terms_.take(left);
        const bool new_key = layer.kind == TermKind::kKey && terms_.made(term).origin == kNoNode;
        if (new_key && origin != kNoNode) child.place = origin + 1;
        add_part(child, origin);
      }
    }
    std::reverse(parts_.begin() + first, parts_.end());
  }

  void add_elements(Layer list, Node parent) {
    while (list.kind == TermKind::kCell && list.term.form() == Term::Form::kMade) {
      Arguments cell = terms_.arguments(list);
      add_part(terms_.take(cell), parent);
      list = terms_.layer(terms_.take(cell).term);
    }
    if (list.kind != TermKind::kCell) return;
    const Node first = list.term.node() + (list.term.form() == Term::Form::kNode ? 1 : 0);
    add_part({Term(first)}, parent);
    parts_.back().end = tree_.end(tree_.parent(first));
  }

  void open_new_dict(const Layer& dict, Node origin) {
    if (!tags_) tags_.emplace(terms_);
    tags_->put(tag_, terms_.tag(dict));
    builder_.open_dict(tag_);
    WordMap<Node> old_keys;
    if (origin != kNoNode) {
      for (const Terms::Member& member : terms_.members(terms_.layer(Term(origin)))) {
        old_keys[member.name.a] = member.key.node();
      }
    }
    std::vector<Argument> keys;
    for (Arguments left = terms_.arguments(dict); !left.empty();) {
      const Term key = terms_.take(left).term;
      const Node* old = old_keys.find(datum_hash(terms_.layer(key).label).a);
      keys.push_back({key, old != nullptr ? *old : kNoNode});
    }
    if (in_document_) {
      std::stable_sort(keys.begin(), keys.end(),
                       [](const Argument& x, const Argument& y) { return x.place < y.place; });
    }
    for (const Argument& key : keys) add_part(key, origin);
  }

  // Field by field: a copy from the stack would wait for the stores that made it.
  void add_part(Argument child, Node parent) {
    const bool is_node = child.term.form() == Term::Form::kNode;
    const Node origin = is_node ? child.term.node() : origin_of(child);
    Part& part = parts_.emplace_back();
    part.term = child.term;
    part.end = is_node ? tree_.end(origin) : kNoNode;
    part.origin = origin;
    part.place = child.place;
    part.stays = derivation_ != nullptr && origin != kNoNode &&
                 (child.place == kNoNode || child.place == origin) &&
                 tree_.parent(origin) == parent && origin >= last_kept_;
    if (part.stays) last_kept_ = origin + 1;
  }

  Node origin_of(Argument child) {
    if (!in_document_ && derivation_ == nullptr) return kNoNode;
    if (child.term.form() == Term::Form::kRest) return tree_.parent(child.term.node());
    const Node own = terms_.made(child.term).origin;
    if (own != kNoNode || child.place == kNoNode) return own;
    const Layer made = terms_.layer(child.term);
    const Layer old = terms_.layer(Term(child.place));
    if (old.term.form() != Term::Form::kNode) return kNoNode;
    if (terms_.is_list(made)) return terms_.is_list(old) ? child.place : kNoNode;
    const bool alike =
        made.kind == old.kind &&
        (made.kind == TermKind::kDict || made.kind == TermKind::kKey ||
         (made.kind == TermKind::kAtomic && record_hash(made.label) == record_hash(old.label)));
    return alike ? child.place : kNoNode;
  }

  Terms& terms_;
  const Tree& tree_;
  TermBuilder& builder_;
  Derivation* derivation_;
  bool in_document_ = text::kind_of(tree_.datum(kRoot)) == text::NodeKind::kDocument;
  std::vector<Part> parts_;
  // After the last of the children so far that stay.
  Node last_kept_ = kRoot;
  std::optional<TermWriter> tags_;
  term_t tag_ = new_ref();
};

}  // namespace

TermBuilder::Built result_tree(Terms& terms, Argument root, bool literal) {
  std::optional<Derivation> derivation;
  // Only the tags of dicts are read as data, and those are acyclic.
  const term_t whole = new_ref();
  TermBuilder::Built built =
      TermBuilder::build(whole, terms.variables(), literal, [&](TermBuilder& builder) {
        if (is_journaling()) derivation.emplace();
        ResultWriter(terms, builder, derivation ? &*derivation : nullptr).write(root);
      });
  if (derivation) note(built.tree->digest(), *derivation);
  return built;
}

}  // namespace tp::swipl
