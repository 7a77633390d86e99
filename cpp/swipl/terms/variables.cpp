#include "swipl/terms/variables.hpp"

#include <optional>

#include "swipl/foreign/names.hpp"

namespace tp::swipl {
namespace {

constexpr std::size_t kHeader = 2;

struct Link {
  std::uint64_t first;
  std::size_t size;
};

std::optional<Link> parse_link(term_t term) {
  atom_t name = 0;
  std::size_t arity = 0;
  if (!PL_get_compound_name_arity_sz(term, &name, &arity) || name != names.variables ||
      arity <= kHeader) {
    return std::nullopt;
  }
  const term_t argument = new_ref();
  get_arg(1, term, argument);
  int first = 0;
  const bool valid = PL_is_integer(argument) && PL_get_integer(argument, &first) && first >= 0;
  PL_reset_term_refs(argument);
  if (!valid) return std::nullopt;
  return Link{static_cast<std::uint64_t>(first), arity - kHeader};
}

[[noreturn]] void bad_table(term_t term) {
  PL_domain_error("tree_pointer_variables", term);
  unwind();
}

Link get_link(term_t term) {
  const std::optional<Link> link = parse_link(term);
  if (!link) bad_table(term);
  return *link;
}

// Moves `term` from `link` to the one before it, whose holes must end where these start.
Link step_to_older(term_t term, Link link) {
  get_arg(2, term, term);
  const Link older = get_link(term);
  if (older.first + older.size != link.first) bad_table(term);
  return older;
}

}  // namespace

bool is_variable_table(term_t term) { return parse_link(term).has_value(); }

std::uint64_t count_variables(Variables table) {
  if (table == kNoVariables) return 0;
  const Link link = get_link(table);
  return link.first + link.size;
}

void get_variable(Variables table, std::uint64_t hole, term_t into) {
  if (table == kNoVariables) {
    PL_put_nil(into);
    bad_table(into);
  }
  check(PL_put_term(into, table));
  Link link = get_link(into);
  while (hole < link.first) link = step_to_older(into, link);
  if (hole - link.first >= link.size) bad_table(table);
  get_arg(kHeader + 1 + (hole - link.first), into, into);
}

bool extends_table(Variables table, Variables base) {
  std::uint64_t holes = count_variables(base);
  if (holes == 0) return true;
  if (count_variables(table) < holes) return false;
  const term_t links = new_refs(2);
  const term_t variables = new_refs(2);
  check(PL_put_term(links, table));
  check(PL_put_term(links + 1, base));
  for (; holes > 0; --holes) {
    for (term_t i = 0; i < 2; ++i) {
      Link link = get_link(links + i);
      while (holes <= link.first) link = step_to_older(links + i, link);
      get_arg(kHeader + holes - link.first, links + i, variables + i);
    }
    if (PL_same_compound(links, links + 1)) break;
    if (PL_compare(variables, variables + 1) != 0) return false;
  }
  return true;
}

Variables add_variables(Variables table, const std::vector<term_t>& fresh) {
  if (fresh.empty()) return table;
  const std::uint64_t old_count = count_variables(table);
  constexpr std::uint64_t kMostVariables = std::uint64_t{1} << 30U;
  if (old_count + fresh.size() > kMostVariables) resource_error("tree_variables");

  const term_t older = table == kNoVariables ? new_ref() : copy_ref(table);
  std::uint64_t first = old_count;
  while (first > 0) {
    const Link link = get_link(older);
    if (link.size > 2 * (old_count - first + fresh.size())) break;
    first = link.first;
    if (first > 0) step_to_older(older, link);
  }
  if (first == 0) PL_put_nil(older);

  const std::size_t arity = kHeader + (old_count - first) + fresh.size();
  const term_t arguments = new_refs(static_cast<int>(arity));
  check(PL_put_uint64(arguments, first));
  check(PL_put_term(arguments + 1, older));
  term_t next = arguments + kHeader;
  for (std::uint64_t hole = first; hole < old_count; ++hole) get_variable(table, hole, next++);
  for (const term_t variable : fresh) check(PL_put_term(next++, variable));
  check(PL_cons_functor_v(older, PL_new_functor_sz(names.variables, arity), arguments));
  PL_reset_term_refs(arguments);
  return older;
}

}  // namespace tp::swipl
