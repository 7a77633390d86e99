#include "document/builder.hpp"

#include <array>

#include "document/chars.hpp"
#include "document/nodes.hpp"

namespace tp::text {

DocumentBuilder::DocumentBuilder(Source& source, BuildOptions options)
    : source_(source), options_(options), start_(source.has_bom() ? 3 : 0) {
  open_node(Cell::atom(vocabulary.document), {0 - start_, 0});
}

void DocumentBuilder::open_node(Cell datum, Span span) {
  if (tree_.size() >= options_.most_nodes) throw TooLarge("tree_nodes");
  open_.push_back({tree_.size()});
  tree_.open_cell(datum);
  if (options_.spans) source_.spans.open(placed(span));
}

void DocumentBuilder::close(Span span) {
  tree_.close();
  if (options_.spans) source_.spans.close(open_.back(), placed(span));
  open_.pop_back();
}

void DocumentBuilder::leaf_node(Cell datum, Span span) {
  open_node(datum, span);
  close({span.end, span.end});
}

void DocumentBuilder::open(const Tag& tag, Span span) {
  Cell list = Cell::atom(vocabulary.nil);
  for (auto it = tag.attributes.rbegin(); it != tag.attributes.rend(); ++it) {
    list = pair(vocabulary.cons, pair(vocabulary.equals, name(it->name), value(*it)), list);
  }
  open_node(pair(vocabulary.element, name(tag.name), list), span);
}

void DocumentBuilder::leaf(Leaf kind, std::string_view text, Span span) {
  const Cell content = atom(text);
  leaf_node(store().compound(Record::Kind::kCompound, vocabulary.leaf(kind), &content, 1), span);
}

void DocumentBuilder::finish() {
  const auto end = static_cast<Offset>(source_.text().size() - start_);
  close({end, end});
  source_.tree = tree_.finish();
  source_.charge.add(source_.spans.bytes());
}

Cell DocumentBuilder::atom(std::string_view utf8) {
  const Cell cell = Cell::atom(host::make_atom(utf8));
  store().hold(cell);
  host::release(cell.value());
  return cell;
}

Cell DocumentBuilder::name(const TagName& name) {
  const Cell local = atom(name.local);
  return name.uri.empty() ? local : pair(vocabulary.qualified, atom(name.uri), local);
}

Cell DocumentBuilder::value(const TagAttribute& attribute) {
  if (!attribute.is_list) return atom(attribute.value);
  std::vector<std::string_view> tokens;
  for_each_word(attribute.value, [&](std::string_view token) { tokens.push_back(token); });
  if (tokens.empty()) tokens.emplace_back();  // As library(sgml) has it.
  Cell list = Cell::atom(vocabulary.nil);
  for (; !tokens.empty(); tokens.pop_back())
    list = pair(vocabulary.cons, atom(tokens.back()), list);
  return list;
}

Cell DocumentBuilder::pair(host::Functor functor, Cell first, Cell second) {
  const std::array<Cell, 2> arguments{first, second};
  return store().compound(Record::Kind::kCompound, functor, arguments.data(), 2);
}

}  // namespace tp::text
