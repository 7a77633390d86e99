#include "swipl/match/patterns.hpp"

#include <utility>

namespace tp::swipl {
namespace {

// The names and constants that lie at a known depth. Below a list's cell that is only so if the
// list is proper, since [a,b|T] also matches a nest of compounds.
std::vector<Symbols::Anchor> anchors_of(Terms& terms, Term pattern) {
  constexpr std::size_t kMostParts = 32;
  std::vector<Symbols::Anchor> anchors;
  std::vector<std::pair<Term, unsigned>> parts{{pattern, 0}};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const auto [part, depth] = parts[i];
    if (part.form() == Term::Form::kSlot || depth > Symbols::Anchor::kDeepest) continue;
    const Layer layer = terms.layer(part);
    if (layer.kind == TermKind::kAtomic || layer.kind == TermKind::kCompound ||
        layer.kind == TermKind::kKey) {
      anchors.push_back({Symbols::code_of(datum_hash(layer.label)), depth});
    }
    Arguments left = terms.arguments(layer);
    while (!left.empty() && parts.size() < kMostParts) {
      const Term argument = terms.take(left).term;
      const bool tail = layer.kind == TermKind::kCell && left.empty();
      if (!tail || terms.is_list(layer)) parts.emplace_back(argument, tail ? depth : depth + 1);
    }
  }
  return anchors;
}

bool has_bound_variable(Variables table) {
  const term_t variable = new_ref();
  for (std::uint64_t hole = count_variables(table); hole-- > 0;) {
    get_variable(table, hole, variable);
    if (!PL_is_variable(variable)) return true;
  }
  return false;
}

}  // namespace

bool Bindings::match(Term pattern, Term term) {
  if (pattern.form() == Term::Form::kSlot && terms_.layer(term).kind >= TermKind::kKey)
    return false;
  for (const Count slot : bound_) values_[slot] = Term();
  bound_.clear();
  pairs_.clear();
  for (Pair pair{pattern, term}; match_layer(pair); pairs_.pop_back()) {
    if (pairs_.empty()) return true;
    pair.pattern = pairs_.back().pattern;
    pair.term = pairs_.back().term;
  }
  return false;
}

inline bool Bindings::match_layer(Pair pair) {
  pacer_.step();
  if (pair.pattern.form() == Term::Form::kSlot) {
    if (!(*this)[pair.pattern]) {
      bind(pair.pattern, pair.term);
      return true;
    }
    pair.pattern = (*this)[pair.pattern];
  }
  if (pair.pattern == pair.term) return true;
  const Layer wanted = terms_.layer(pair.pattern);
  const Layer found = terms_.layer(pair.term);
  if (wanted.kind != found.kind) return false;
  switch (found.kind) {
    case TermKind::kAtomic:
      return record_hash(wanted.label) == record_hash(found.label);
    case TermKind::kVariable:
      return PL_compare(terms_.variable(wanted), terms_.variable(found)) == 0;
    case TermKind::kDict:
      return match_dicts(wanted, found);
    case TermKind::kCompound:
      if (!(text::content_of(wanted.label).cell == text::content_of(found.label).cell))
        return false;
      break;
    default:
      break;
  }
  Arguments patterns = terms_.arguments(wanted);
  Arguments arguments = terms_.arguments(found);
  while (!patterns.empty() && !arguments.empty()) {
    Pair& next = pairs_.emplace_back();
    next.pattern = terms_.take(patterns).term;
    next.term = terms_.take(arguments).term;
  }
  return patterns.empty() && arguments.empty();
}

bool Bindings::match_dicts(const Layer& pattern, const Layer& dict) {
  const std::vector<Terms::Member> wanted = terms_.members(pattern);
  const std::vector<Terms::Member> found = terms_.members(dict);
  if (wanted.size() != found.size()) return false;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (!(wanted[i].name == found[i].name)) return false;
    pairs_.push_back({terms_.value(terms_.layer(wanted[i].key)).term,
                      terms_.value(terms_.layer(found[i].key)).term});
  }
  pairs_.push_back({terms_.tag(pattern), terms_.tag(dict)});
  return true;
}

Term Bindings::fill(Term pattern) {
  done_.clear();
  for (Term next = pattern;;) {
    if (next && next.form() == Term::Form::kSlot) {
      if (!(*this)[next]) bind(next, terms_.make_variable(new_ref()));
      done_.push_back({(*this)[next]});
    } else if (next && !terms_.has_slots(next)) {
      done_.push_back({next});
    } else if (next) {
      levels_.push_back({next, terms_.arguments(terms_.layer(next)), done_.size()});
      // A dict's tag comes before its keys.
      next = terms_.made(next).tag;
      continue;
    }
    if (levels_.empty()) return done_.front().term;
    Level& level = levels_.back();
    if (!level.left.empty()) {
      next = terms_.take(level.left).term;
      continue;
    }
    Made head = terms_.made(level.pattern);
    std::size_t first = level.first_done;
    if (head.tag) head.tag = done_[first++].term;
    const Term filled = terms_.make(head, done_.data() + first, done_.size() - first);
    done_.resize(level.first_done);
    done_.push_back({filled});
    levels_.pop_back();
    next = Term();
  }
}

// The index is built for a whole tree only, which may hold other data outside a smaller scope.
Scope::Scope(Terms& terms, Node top) : terms_(terms), top_(top) {
  const Tree& tree = terms.tree();
  if (tree.is_flat()) symbols_ = tree.existing_index<Symbols>();
  if (symbols_ != nullptr) return;
  for (Node node = top, end = tree.end(top); node < end; ++node) {
    literal_ = terms.check_node(node) && literal_;
  }
  if (!tree.is_flat() || top != kRoot || !literal_) return;
  std::vector<Symbols::Code> codes;
  codes.reserve(tree.size());
  DatumHashes hashes(tree.store());
  for (Node node = kRoot; node.value < tree.size(); ++node) {
    codes.push_back(Symbols::code_of(hashes(tree.flat_datum(node).cell)));
  }
  symbols_ = &tree.offer_index(make<Symbols>(std::move(codes)));
}

std::optional<NodeSet> Scope::candidates(const std::vector<Term>& patterns, Node first) {
  const Tree& tree = terms_.tree();
  if (symbols_ == nullptr || tree.size(top_) < Symbols::kFewestNodes ||
      count_variables(terms_.variables()) > tree.size(top_) ||
      has_bound_variable(terms_.variables())) {
    return std::nullopt;
  }
  std::vector<Symbols::Anchor> anchors;
  for (const Term pattern : patterns) {
    const std::vector<Symbols::Anchor> offered = anchors_of(terms_, pattern);
    if (offered.empty()) return std::nullopt;
    anchors.push_back(symbols_->rarest(offered));
  }
  return symbols_->above(tree, anchors, first, tree.end(top_));
}

}  // namespace tp::swipl
