// The steps of library(xpath)'s path terms that bind nothing, a sequence of nodes at a time.
#define PROLOG_MODULE "tree_pointers_xpath_steps"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "document/nodes.hpp"
#include "query/families.hpp"
#include "query/xpath/document.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/pointer_set.hpp"
#include "swipl/terms/datum_writer.hpp"
#include "swipl/terms/pattern_reader.hpp"
#include "tree/sifted.hpp"

namespace tp::swipl {
namespace {

const KnownFunctor kStep("step", 3);
const KnownFunctor kLast("last", 1);
const KnownFunctor kHas("has", 1);
const KnownFunctor kAttribute("attribute", 1);
const KnownFunctor kPlace("place", 3);
const KnownAtom kChild("child");
const KnownAtom kDescendantOrSelf("descendant_or_self");
const KnownAtom kPlaces("places");
const KnownAtom kSet("set");

// An element, which is at `position` among the `size` children of its parent that match the step.
struct Place {
  Node node;
  Count position;
  Count size;
};
using Places = std::vector<Place>;

// Only repeats can make it so. A list that is may have been cut short.
bool too_many(const Places& places, const Tree& tree) { return places.size() > tree.size(); }

atom_t get_atom(term_t term) {
  atom_t atom = 0;
  check(PL_get_atom_ex(term, &atom));
  return atom;
}

template <class Visit>
void for_each_member(term_t list, Visit visit) {
  const term_t rest = copy_ref(list);
  const term_t head = new_ref();
  for (std::size_t left = get_list_length(list); left > 0 && PL_get_list(rest, head, rest);
       --left) {
    visit(head);
  }
}

// step(Axis, Pattern, Tests), where a test is a position, last(Offset), Name=Atom or a condition,
// has(ChildSteps).
class ElementStep {
 public:
  ElementStep(term_t term, const Tree& tree, bool wants_places) : tree_(tree), parts_(new_refs(4)) {
    if (!PL_is_functor(term, kStep)) type_error("step", term);
    for (std::size_t i = 0; i < 3; ++i) get_arg(i + 1, term, parts_ + i);
    if (!PL_is_functor(parts_ + 1, packing.element)) type_error("element", parts_ + 1);
    for_each_member(parts_ + 2, [&](term_t test) { read_test(test); });
    counts_ = wants_places || !positions_.empty() || !offsets_.empty();
  }

  // In that library's order: by the node that each comes from, and then by their parents.
  Places from(const Places& sources) {
    ReadPattern pattern = read_pattern(parts_ + 1);
    exact_ = pattern.exact;
    Matcher matcher(tree_, std::move(pattern.tests), counts_ ? Lookups() : lookups_for(members_));
    const atom_t axis = get_atom(parts_);
    Places found;
    if (axis == kChild && sources.size() > 1) return children(sources, matcher);
    for (const Place& source : sources) {
      if (too_many(found, tree_)) break;
      // That library finds no child of a list.
      if (axis == kChild && !text::has_functor(tree_.datum(source.node), packing.element)) break;
      if (axis == kChild && offer_by_position(source.node, matcher.pattern(), found)) continue;
      if (axis == kDescendantOrSelf && matcher.matches(source.node) && has_name(source.node)) {
        offer({source.node, 1, 1}, found);
      }
      const NodeSet nodes =
          along(axis == kChild ? Axis::kChild : Axis::kDescendant, {source.node}, matcher);
      found.reserve(nodes.size() + 1);
      const auto by_parent = [&](Node x, Node y) { return tree_.parent(x) < tree_.parent(y); };
      if (!counts_ && std::is_sorted(nodes.begin(), nodes.end(), by_parent)) {
        for (const Node node : nodes) offer({node, 0, 0}, found);
        continue;
      }
      const Families families(tree_, nodes);
      for (const Count i : families.by_parent()) {
        offer({nodes[i], families.position(i), families.size(i)}, found);
      }
    }
    return found;
  }

  // The steps of each, which `from` leaves to the caller.
  [[nodiscard]] const std::vector<term_t>& conditions() const { return conditions_; }

 private:
  struct Attribute {
    atom_t name;
    Pattern value;
  };

  void read_test(term_t test) {
    const term_t argument = parts_ + 3;
    if (PL_is_functor(test, packing.equals)) {
      get_arg(1, test, argument);
      const atom_t name = get_atom(argument);
      get_arg(2, test, argument);
      attributes_.push_back({name, read_pattern(argument).tests});
      members_.push_back({2, read_pattern(test).tests, packing.cons, Cell::atom(packing.nil)});
    } else if (PL_is_functor(test, kHas)) {
      get_arg(1, test, conditions_.emplace_back(new_ref()));
    } else if (PL_is_functor(test, kLast)) {
      get_arg(1, test, argument);
      offsets_.push_back(get_natural(argument).value_or(kMostNodes));
    } else {
      positions_.push_back(get_natural(test).value_or(0));
    }
  }

  [[nodiscard]] bool has_name(Node node) const {
    if (exact_) return true;
    PlFrame frame;
    const bool unifies = unify_datum(parts_ + 1, tree_.datum(node), kNoVariables);
    check_no_exception();
    frame.rewind();
    return unifies;
  }

  NodeSet along(Axis axis, const NodeSet& sources, Matcher& matcher) const {
    NodeSet nodes = step(axis, sources, matcher);
    const auto misnamed = [&](Node node) { return !has_name(node); };
    if (!exact_) nodes.erase(std::remove_if(nodes.begin(), nodes.end(), misnamed), nodes.end());
    return nodes;
  }

  // For a position below a large node. False if the children have to be listed.
  bool offer_by_position(Node parent, const Pattern& pattern, Places& found) {
    constexpr Count kLargeSubtree = 256;
    if (!exact_ || (positions_.empty() && offsets_.empty()) ||
        tree_.size(parent) <= kLargeSubtree) {
      return false;
    }
    Hasher kind(HashOf::kRecord);
    for (const Test& test : pattern) kind.add(test.path).add(key_of(test.symbol));
    const Sieve sieve{
        kind.done(), [&](DatumView datum) { return may_match(pattern, 0, datum); }, {}};
    const Sifted children = Sifted::children(tree_, parent, sieve);
    const Count size = children.size();
    const std::uint64_t position =
        positions_.empty() ? size - offsets_.front() : positions_.front();
    if (position >= 1 && position <= size) {
      offer({children.nth(static_cast<Count>(position)), static_cast<Count>(position), size},
            found);
    }
    return true;
  }

  // One step from all sources, whose results are then put in the order of the sources.
  Places children(const Places& sources, Matcher& matcher) {
    NodeSet parents;
    for (const Place& source : sources) parents.push_back(source.node);
    normalise(parents);
    const NodeSet nodes = along(Axis::kChild, parents, matcher);
    const Families families(tree_, nodes);
    const std::vector<Count> order = families.by_parent();
    // Where the family of each parent starts in `order`.
    WordMap<Count> starts;
    for (Count i = 0; i < order.size(); i += families.size(order[i])) {
      starts[tree_.parent(nodes[order[i]]).value] = i;
    }
    Places found;
    for (const Place& source : sources) {
      if (too_many(found, tree_)) break;
      const Count* start = starts.find(source.node.value);
      const Count size = start != nullptr ? families.size(order[*start]) : 0;
      for (Count i = 0; i < size; ++i) offer({nodes[order[*start + i]], i + 1, size}, found);
    }
    return found;
  }

  [[gnu::always_inline]] void offer(Place place, Places& found) {
    pacer_.step();
    for (const std::uint64_t position : positions_) {
      if (place.position != position) return;
    }
    for (const std::uint64_t offset : offsets_) {
      if (place.size - place.position != offset) return;
    }
    for (const Attribute& wanted : attributes_) {
      const auto value = text::attribute_of(tree_.datum(place.node), wanted.name);
      if (!value || !may_match(wanted.value, 0, *value)) return;
    }
    found.push_back(place);
  }

  const Tree& tree_;
  term_t parts_;
  std::vector<std::uint64_t> positions_;
  std::vector<std::uint64_t> offsets_;
  std::vector<Attribute> attributes_;
  std::vector<MemberTest> members_;
  std::vector<term_t> conditions_;
  // All siblings that have the name count, so the index of values cannot leave any out.
  bool counts_ = false;
  bool exact_ = true;
  host::Pacer pacer_;
};

// Gives each place once for each node that `steps` lead to from it.
Places repeat_for_matches(const Places& places, term_t steps, const Tree& tree) {
  NodeSet distinct;
  for (const Place& place : places) distinct.push_back(place.node);
  normalise(distinct);
  Places matches;
  for (const Node node : distinct) matches.push_back({node, 1, 1});
  for_each_member(steps,
                  [&](term_t step) { matches = ElementStep(step, tree, false).from(matches); });
  const std::size_t depth = get_list_length(steps);
  WordMap<Count> counts;
  host::Pacer pacer;
  for (Place match : matches) {
    for (std::size_t up = 0; up < depth && match.node != kRoot; ++up, pacer.step()) {
      match.node = tree.parent(match.node);
    }
    ++counts[match.node.value];
  }
  Places repeated;
  for (const Place& place : places) {
    const Count* count = counts.find(place.node.value);
    if (count == nullptr || too_many(repeated, tree)) continue;
    repeated.insert(repeated.end(), *count, place);
  }
  return repeated;
}

bool unify_places(term_t list, const Pointer& context, const Places& places) {
  const term_t parts = new_refs(5);
  PL_put_nil(parts + 4);
  for (auto place = places.rbegin(); place != places.rend(); ++place) {
    check(PL_put_integer(parts, place->position) && PL_put_integer(parts + 1, place->size) &&
          PL_put_term(parts + 2, context.at(place->node)) &&
          PL_cons_functor_v(parts + 3, kPlace, parts) &&
          PL_cons_list(parts + 4, parts + 3, parts + 4));
  }
  return PL_unify(list, parts + 4) != 0;
}

bool unify_attributes(term_t list, const Tree& tree, const Places& places, atom_t name) {
  const term_t rest = copy_ref(list);
  const term_t head = new_ref();
  DatumWriter writer(kNoVariables);
  host::Pacer pacer;
  for (const Place& place : places) {
    pacer.step();
    const DatumView datum = tree.datum(place.node);
    if (!text::has_functor(datum, packing.element)) continue;
    const auto value = text::attribute_of(datum, name);
    if (value && !(PL_unify_list(rest, head, rest) && writer.unify(head, *value))) return false;
  }
  return PL_unify_nil(rest) != 0;
}

}  // namespace

// (+Pointer, +Steps, +Form, -List). List has what the steps lead to, by Form: `pointers`; `set`,
// for those in document order; `places`, each a place(Position, Size, Pointer); or for
// attribute(Name), the values that there are. Fails if there are more results than nodes.
NAMED_PREDICATE("$element_steps", element_steps, 4) {
  const Pointer context(A1.C_);
  if (!context.tree().ground()) instantiation_error(A1.C_);
  const bool of_attribute = PL_is_functor(A3.C_, kAttribute) != 0;
  const atom_t form = get_atom(of_attribute ? A3[1].C_ : A3.C_);
  const bool wants_places = !of_attribute && form == kPlaces;
  const Tree& tree = context.tree();
  Places places{{context.node(), 1, 1}};
  std::size_t left = get_list_length(A2.C_);
  for_each_member(A2.C_, [&](term_t term) {
    ElementStep step(term, tree, --left == 0 && wants_places);
    if (!too_many(places, tree)) places = step.from(places);
    for (const term_t condition : step.conditions()) {
      if (!too_many(places, tree)) places = repeat_for_matches(places, condition, tree);
    }
  });
  if (too_many(places, tree)) return false;
  if (of_attribute) return unify_attributes(A4.C_, tree, places, form);
  if (wants_places) return unify_places(A4.C_, context, places);
  std::vector<Node> nodes(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) nodes[i] = places[i].node;
  if (form == kSet) normalise(nodes);
  return unify_pointer_list(A4.C_, context, nodes);
}

const AtLoad kBlame([] { report_as("$element_steps", "xpath", 3, "tree_pointers_xpath"); });

#undef PROLOG_MODULE
#define PROLOG_MODULE "tree_pointers_xpath_values"

// (+Pointer, -String)
NAMED_PREDICATE("$string_value", string_value, 2) {
  const Pointer at(A1.C_);
  std::string buffer;
  return A2.unify_term(string_term(xpath::Document(at.tree(), {}).value({at.node()}, buffer)));
}

}  // namespace tp::swipl
