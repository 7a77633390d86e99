#include "document/save.hpp"

#include "document/nodes.hpp"

namespace tp::text {
namespace {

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

void save(Row nodes, const SaveOptions& options, const Sink& sink) {
  const Source* source = options.source;
  Encoder encoder = make_encoder(options, sink);
  if (source != nullptr && same_content(nodes, Row::below(*source->tree, kRoot))) {
    if (options.target != Target::kCharacters) return sink(source->bytes());
    encoder.copy(0, source->text().size());
  } else {
    (source != nullptr ? options.dialect->splice : options.dialect->write)(nodes, options, encoder);
  }
  encoder.finish();
}

}  // namespace tp::text
