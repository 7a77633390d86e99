#include "dialects/json/dialect.hpp"

#include "dialects/json/reader.hpp"
#include "dialects/json/splicer.hpp"
#include "dialects/json/writer.hpp"
#include "text/chars.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

bool starts_as_json(std::string_view text) {
  text.remove_prefix(skip_over(text, 0, kXmlSpace));
  bool found = !text.empty() && is_digit(text[0]);
  for_each_word("{ [ \" - // /* true false null",
                [&](std::string_view start) { found = found || starts_with(text, start); });
  return found;
}

bool may_be_page(std::string_view text) {
  for (std::size_t at = text.find('<'); at != kNowhere; at = text.find('<', at + 1)) {
    const std::string_view tag = text.substr(at + 1);
    if (starts_ignoring_case(tag, "html") || starts_ignoring_case(tag, "!doctype")) return true;
  }
  return false;
}

bool reads_as_json(std::string_view text, const ReadOptions& options) {
  if (find_invalid_utf8(text) != kNowhere) return false;
  Source trial;
  trial.decoded = trial.raw = make<Buffer>(std::string(text));
  DocumentBuilder builder(trial, {});
  try {
    read_json(trial.text(), options, builder);
  } catch (const ReadError&) {
    return false;
  }
  return true;
}

// What starts as JSON gets JSON's errors. But a page may start with text, as in
// "[an error occurred] <html>", and any text is a fragment of markup.
bool is_json_text(std::string_view text, const ReadOptions& options) {
  return !options.fragment && starts_as_json(text) &&
         (!may_be_page(text) || reads_as_json(text, options));
}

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
  Dialect dialect{"json", "json jsonc jsonl* ndjson*"};
  dialect.claims_text = is_json_text;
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
