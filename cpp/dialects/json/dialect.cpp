#include "dialects/json/dialect.hpp"

#include "dialects/json/reader.hpp"
#include "dialects/json/splicer.hpp"
#include "dialects/json/writer.hpp"
#include "text/encoding/encoding.hpp"

namespace tp::text {
namespace {

bool holds_json(const Tree& tree) {
  host::Pacer pacer;
  for (Row row = document_nodes(tree); !row.empty(); row = row.tail(), pacer.step()) {
    const NodeKind kind = json_kind(tree.datum(row.first));
    if (kind == NodeKind::kDict || kind == NodeKind::kList || kind == NodeKind::kAtomic)
      return true;
  }
  return false;
}

constexpr Dialect json() {
  Dialect dialect{"json", "json jsonc"};
  dialect.claims_tree = holds_json;
  dialect.find_encoding = find_encoding;
  dialect.choose_encoding = [](std::string_view, bool) { return std::string("utf-8"); };
  dialect.read = [](const Source& source, DocumentBuilder& builder) {
    read_json(source.after_mark(), source.options, builder);
  };
  dialect.write = write_json;
  dialect.splice = splice_json;
  return dialect;
}

}  // namespace

constexpr Dialect kJson = json();

}  // namespace tp::text
