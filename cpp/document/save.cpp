#include "document/save.hpp"

#include "dialects/json/splicer.hpp"
#include "dialects/json/writer.hpp"
#include "dialects/markup/common/write.hpp"
#include "dialects/markup/splice/splice.hpp"
#include "document/nodes.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

bool names_html(DatumView datum) {
  std::string scratch;
  const std::string_view text = text_of(datum, scratch).value_or("");
  return equal_ignoring_case(text.substr(0, skip_to(text, 0, " \t\n[")), "html");
}

bool has_namespace(DatumView element) {
  if (is_qualified(name_of(element))) return true;
  if (!names_html(name_of(element))) return false;
  std::string scratch;
  for (Attributes each(element); each.next();) {
    if (text_of(each.name(), scratch) == "xmlns") return true;
  }
  return false;
}

Encoder make_encoder(const SaveOptions& options, const Sink& sink) {
  const std::string_view text = options.source != nullptr ? options.source->text() : "";
  if (options.target == Target::kCharacters) return {"utf-8", sink, {text, text}};
  return {options.encoding, sink, {options.source != nullptr ? options.source->bytes() : "", text}};
}

}  // namespace

Row document_nodes(const Tree& tree, Node node) {
  return kind_of(tree.datum(node)) == NodeKind::kDocument ? Row::below(tree, node)
                                                          : Row::of(tree, node);
}

Dialect dialect_by_content(const Tree& tree) {
  bool html = false;
  host::Pacer pacer;
  for (Row row = document_nodes(tree); !row.empty(); row = row.tail()) {
    pacer.step();
    const DatumView datum = tree.datum(row.first);
    const NodeKind kind = json_kind(datum);
    if (kind == NodeKind::kDict || kind == NodeKind::kList || kind == NodeKind::kAtomic) {
      return Dialect::kJson;
    }
    if (kind == NodeKind::kElement && has_namespace(datum)) return Dialect::kXml;
    if (kind == NodeKind::kElement || kind == NodeKind::kDoctype) {
      html = html || names_html(argument(datum, 0));
    }
  }
  return html ? Dialect::kHtml : Dialect::kXml;
}

void save(Row nodes, const SaveOptions& options, const Sink& sink) {
  const Source* source = options.source;
  Encoder encoder = make_encoder(options, sink);
  if (source != nullptr && same_content(nodes, Row::below(*source->tree, kRoot))) {
    if (options.target != Target::kCharacters) return sink(source->bytes());
    encoder.copy(0, source->text().size());
  } else if (options.dialect == Dialect::kJson) {
    (source != nullptr ? splice_json : write_json)(nodes, options, encoder);
  } else if (source != nullptr) {
    splice_markup(nodes, options, encoder);
  } else {
    write_markup(nodes, options, encoder);
  }
  encoder.finish();
}

}  // namespace tp::text
