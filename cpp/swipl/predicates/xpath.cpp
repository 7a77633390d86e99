// XPath 1.0, for library(tree_pointers/xpath).
#define PROLOG_MODULE "tree_pointers_xpath"

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "query/xpath/evaluator.hpp"
#include "query/xpath/parser.hpp"
#include "query/xpath/scalars.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/pointer_set.hpp"
#include "swipl/predicates/edit_all.hpp"
#include "swipl/terms/atomic_bytes.hpp"

namespace tp::swipl {
namespace {

using xpath::Item;
using xpath::Items;
using xpath::Type;

const KnownAtom kFirst("first");
const KnownAtom kPacked("packed");
const KnownAtom kCStack("c_stack");
const KnownPredicate kStatistics("system", "statistics", 2);
const KnownFunctor kText("text", 1);
const KnownFunctor kBoolean("boolean", 1);

std::string text_at(term_t term) { return utf8_of(PlTerm_term_t(term)); }

Ref<xpath::Program> read_path(const PlTerm& path) {
  const std::string text = utf8_of(path);
  try {
    return xpath::parse_cached(text);
  } catch (const xpath::BadSyntax& error) {
    const PlTerm_term_t place(
        integer_ref(xpath::count_characters(std::string_view(text).substr(0, error.offset))));
    raise_error(PlCompound("syntax_error", PlTermv(atom_term(error.cause))),
                PlCompound("string", PlTermv(string_term(text), place)));
  } catch (const xpath::UnknownFunction& error) {
    existence_error("xpath_function", atom_term(error.name).C_);
  }
}

// Calls visit(name, value) on each Name=Value of a list.
template <class Visit>
void for_each_binding(term_t list, Visit visit) {
  if (PL_get_nil(list)) return;
  const term_t rest = copy_ref(list);
  const term_t parts = new_refs(3);
  for (std::size_t left = get_list_length(list); left > 0 && PL_get_list(rest, parts, rest);
       --left) {
    if (!PL_is_functor(parts, packing.equals)) type_error("name=value", parts);
    get_arg(1, parts, parts + 1);
    get_arg(2, parts, parts + 2);
    visit(text_at(parts + 1), parts + 2);
  }
}

Items read_nodes(term_t term, const Pointer& context) {
  const term_t list = new_ref();
  PL_put_nil(list);
  const bool one = !PL_is_pair(term) && !PL_get_nil(term);
  if (one) check(PL_cons_list(list, term, list));
  Items items;
  for (const TreeNodes& tree : read_pointer_set(one ? list : term)) {
    if (!tree.pointer.in_same_tree(context)) {
      domain_error("pointer_into_same_tree", tree.pointer.at(tree.nodes.front()));
    }
    for (const Node node : tree.nodes) items.push_back({node});
  }
  return items;
}

xpath::Value read_value(term_t term, const Pointer& context) {
  xpath::Value value;
  functor_t functor = 0;
  if (PL_is_number(term)) {
    value.type = Type::kNumber;
    if (!PL_get_float(term, &value.number)) representation_error("float");
  } else if (PL_is_functor(term, kBoolean)) {
    const term_t truth = new_ref();
    get_arg(1, term, truth);
    int holds = 0;
    check(PL_get_bool_ex(truth, &holds));
    value = {Type::kBoolean, holds != 0 ? 1.0 : 0.0, {}, {}};
  } else if (PL_get_nil(term) || PL_is_pair(term) ||
             (PL_get_functor(term, &functor) && Pointer::has_functor(functor))) {
    value = {Type::kNodes, 0, {}, read_nodes(term, context)};
  } else if (PL_is_atomic(term)) {
    value = {Type::kString, 0, text_at(term), {}};
  } else {
    type_error("xpath_value", term);
  }
  return value;
}

std::vector<xpath::Value> read_variables(term_t list, const xpath::Program& program,
                                         const Pointer& context) {
  std::vector<xpath::Value> values(program.variables.size());
  for_each_binding(list, [&](const std::string& name, term_t value) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (program.variables[i].name != name || values[i].type != Type::kUnknown) continue;
      values[i] = read_value(value, context);
      if (program.variables[i].must_be_nodes && values[i].type != Type::kNodes) {
        type_error("tree_pointer", value);
      }
    }
  });
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i].type == Type::kUnknown) {
      existence_error("xpath_variable", atom_term(program.variables[i].name).C_);
    }
  }
  return values;
}

xpath::Bindings read_namespaces(term_t list) {
  xpath::Bindings bindings;
  for_each_binding(list, [&](const std::string& prefix, term_t uri) {
    bindings.push_back({prefix, text_at(uri)});
  });
  return bindings;
}

bool unify_number(term_t term, double number) {
  constexpr double kLargestExact = 9007199254740992.0;
  if (number == std::floor(number) && std::fabs(number) <= kLargestExact) {
    return PL_unify_int64(term, static_cast<std::int64_t>(number)) != 0;
  }
  // Unifying checks the number against the float flags, and putting does not.
  const term_t made = new_ref();
  check(PL_put_float(made, number));
  return PL_unify(term, made) != 0;
}

// The top stands for a root above it.
bool unify_items(term_t list, Items items, bool packed, const Pointer& context,
                 xpath::Document& document) {
  if (!items.empty() && items.front().part == Item::kAbove) {
    items.front() = {kRoot};
    xpath::normalise(items);
  }
  if (const NodeSet nodes = xpath::tree_nodes(items); nodes.size() == items.size()) {
    return (packed ? unify_packed_set : unify_pointer_list)(list, context, nodes);
  }
  const term_t rest = copy_ref(list);
  const term_t head = new_ref();
  std::string buffer;
  for (const Item item : items) {
    document.spend(1);
    if (!PL_unify_list(rest, head, rest) ||
        !(item.is_in_tree() ? PL_unify(head, context.at(item.node)) != 0
                            : unify_text(head, document.value(item, buffer)))) {
      return false;
    }
  }
  return PL_unify_nil(rest) != 0;
}

// The results whose string-value is `text`.
std::size_t count_matches(xpath::Evaluator& evaluator, const xpath::Expr& top, xpath::Context start,
                          const std::string& text, xpath::Document& document) {
  std::string buffer;
  if (evaluator.type(top) != Type::kNodes) {
    return evaluator.string(top, start, buffer) == text ? 1 : 0;
  }
  std::size_t count = 0;
  for (const Item item : evaluator.nodes(top, start)) {
    if (document.value(item, buffer, text.size()) == text) ++count;
  }
  return count;
}

bool evaluate(PlTermv PL_av) {
  const Pointer context(A1.C_);
  if (!context.tree().ground()) instantiation_error(A1.C_);
  const Ref<xpath::Program> program = read_path(A2);
  xpath::Document document(context.tree(), read_namespaces(A4.C_));
  xpath::Evaluator evaluator(*program, document, read_variables(A3.C_, *program, context));
  const xpath::Expr& top = *program->top;
  const xpath::Context start{{context.node()}};

  atom_t wanted = 0;
  if (!PL_get_atom(A5.C_, &wanted)) {
    if (!PL_is_functor(A5.C_, kText)) type_error("atom", A5.C_);
    return A6.unify_integer(count_matches(evaluator, top, start, utf8_of(A5[1]), document));
  }
  if (evaluator.type(top) == Type::kNodes) {
    Items items = evaluator.nodes(top, start, wanted == kFirst ? 1 : xpath::Evaluator::kAll);
    if (wanted == kFirst && !items.empty()) items.resize(1);
    return unify_items(A6.C_, std::move(items), wanted == kPacked, context, document);
  }
  const term_t parts = new_refs(2);
  if (!PL_unify_list(A6.C_, parts, parts + 1) || !PL_unify_nil(parts + 1)) return false;
  if (evaluator.type(top) == Type::kNumber)
    return unify_number(parts, evaluator.number(top, start));
  std::string buffer;
  return unify_text(parts, evaluator.string(top, start, buffer));
}

}  // namespace

// (+Pointer, +Path, +Variables, +Namespaces, +Wanted, -Answer). Wanted is `all` or `first` for a
// list of results, or text(Text) for the number of results that have this string-value.
// With `packed`, nodes come as a set for edit_top/5.
NAMED_PREDICATE("$xpath", xpath, 6) {
  try {
    return evaluate(PL_av);
  } catch (const xpath::TooDeep&) {
    resource_error("xpath_nesting");
  }
}

const AtLoad kBlame([] { report_as("$xpath", "xpath", 3, PROLOG_MODULE); });

}  // namespace tp::swipl

std::size_t tp::host::stack_bytes() {
  constexpr std::size_t kWhenUnknown = std::size_t{1} << 20U;
  const PlFrame frame;
  const term_t args = swipl::new_refs(2);
  PL_put_atom(args, swipl::kCStack);
  std::int64_t bytes = 0;
  const bool known = swipl::call_once(swipl::kStatistics, args) && PL_get_int64(args + 1, &bytes);
  return known && bytes > 0 ? static_cast<std::size_t>(bytes) : kWhenUnknown;
}
