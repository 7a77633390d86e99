#include "dialects/table.hpp"

#include <array>

#include "dialects/json/dialect.hpp"
#include "dialects/markup/dialects.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

// They claim a document in this order, and the last takes what is left.
constexpr std::array<const Dialect*, 4> kDialects{&kJson, &kHtml, &kXmlns, &kXml};

template <class Test, class... Content>
const Dialect& first_to_claim(Test Dialect::*test, const Content&... content) {
  for (const Dialect* dialect : kDialects) {
    if (dialect->*test != nullptr && (dialect->*test)(content...)) return *dialect;
  }
  return *kDialects.back();
}

}  // namespace

const Dialect* dialect_at(std::size_t index) {
  return index < kDialects.size() ? kDialects[index] : nullptr;
}

const Dialect* find_dialect(std::string_view name) {
  const Dialect* found = nullptr;
  for (const Dialect* dialect : kDialects) {
    for_each_word(dialect->names, [&](std::string_view word) {
      if (word == name) found = dialect;
    });
  }
  return found;
}

const Dialect& dialect_of_text(std::string_view text, const ReadOptions& options) {
  return first_to_claim(&Dialect::claims_text, text, options);
}

const Dialect& dialect_of_tree(const Tree& tree) {
  return first_to_claim(&Dialect::claims_tree, tree);
}

}  // namespace tp::text
