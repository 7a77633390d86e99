#include "dialects/json/writer.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "dialects/json/syntax.hpp"
#include "document/bad_node.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"
#include "text/numbers.hpp"

namespace tp::text {
namespace {

constexpr std::size_t kBytesPerPiece = std::size_t{1} << 16U;

[[noreturn]] void refuse(const char* wanted, DatumView datum, const char* advice = nullptr) {
  throw BadNode(BadNode::Error::kDomain, wanted, datum, advice);
}

// SWI-Prolog 9 allows surrogates in text. Gives the one that `text` starts with, or 0.
char32_t surrogate_at(std::string_view text) {
  const auto bits = [text](std::size_t at) { return static_cast<unsigned char>(text[at]) & 0x3FU; };
  if (text.size() < 3 || text[0] != '\xED' || bits(1) < 0x20) return 0;
  return 0xD000 | bits(1) << 6U | bits(2);
}

}  // namespace

NodeKind json_kind(DatumView datum) {
  return has_functor(datum, vocabulary.tagged_dict) ? NodeKind::kDict : kind_of(datum);
}

std::optional<double> float_of(DatumView datum) {
  if (!datum.is_record() || datum.record().kind() != Record::Kind::kFloat) return std::nullopt;
  double value = 0;
  std::memcpy(&value, datum.record().bytes().data(), sizeof value);
  return value;
}

void check_json_node(const Tree& tree, Node node, bool member) {
  const DatumView datum = tree.datum(node);
  const NodeKind kind = json_kind(datum);
  if (kind == NodeKind::kDocument) {
    refuse("json_value", datum, "a document cannot stand inside another: insert its child");
  }
  if (member) {
    if (kind != NodeKind::kKey) refuse("json_member", datum, "the children of a dict are keys");
    if (tree.is_leaf(node) || tree.end(node + 1) != tree.end(node)) {
      refuse("json_member", datum, "a key has one child");
    }
  } else if (kind == NodeKind::kAtomic) {
    if (!tree.is_leaf(node)) refuse("json_value", datum, "an atomic has no children");
  } else if (kind != NodeKind::kDict && kind != NodeKind::kList) {
    refuse("json_value", datum);
  }
}

void check_json_count(Row nodes, const SaveOptions& options) {
  if (options.fragment || (!nodes.empty() && nodes.tail().empty())) return;
  throw Refusal("json_document", "document",
                "it must have one value; fragment(true) is for a row of values");
}

void JsonWriter::write(Node root, bool member, const JsonLayout& layout) {
  for (Node node = start(root, member, layout);;) {
    for (pace(); !open_.empty() && open_.back().end == node; pace()) close(layout);
    if (open_.empty()) return;
    const bool first = open_.back().first == node;
    if (!first) out_.put(',');
    space(layout, first ? layout.padding : layout.after_comma);
    node = start(node, open_.back().object, layout);
  }
}

Node JsonWriter::start(Node node, bool member, const JsonLayout& layout) {
  if (member) {
    check_json_node(tree_, node, true);
    write_key(node);
    out_.put(layout.around_colon.left);
    out_.put(':');
    out_.put(layout.around_colon.right);
    ++node;
  }
  check_json_node(tree_, node, false);
  const DatumView datum = tree_.datum(node);
  const NodeKind kind = json_kind(datum);
  if (kind == NodeKind::kAtomic) {
    write_scalar(content_of(datum));
  } else if (tree_.is_leaf(node)) {
    out_.put(kind == NodeKind::kDict ? "{}" : "[]");
  } else {
    open_.push_back({node + 1, tree_.end(node), kind == NodeKind::kDict});
    out_.put(kind == NodeKind::kDict ? '{' : '[');
    if (layout.lines) indentation_ += layout.unit;
  }
  return node + 1;
}

void JsonWriter::pace() {
  pacer_.step();
  if (out_.waiting() >= kBytesPerPiece) out_.send(encoder_);
}

void JsonWriter::close(const JsonLayout& layout) {
  const Open& open = open_.back();
  if (layout.lines) indentation_.resize(indentation_.size() - layout.unit.size());
  space(layout, layout.padding);
  out_.put(open.object ? '}' : ']');
  open_.pop_back();
}

void JsonWriter::space(const JsonLayout& layout, std::string_view within_line) {
  if (layout.lines) out_.end_line();
  out_.put(layout.lines ? indentation_ : within_line);
}

void JsonWriter::write_key(Node key) { write_string(content_of(tree_.datum(key)), "json_key"); }

void JsonWriter::write_scalar(DatumView datum) {
  if (const std::optional<double> value = float_of(datum)) {
    if (!std::isfinite(*value)) refuse("json_number", datum, "JSON has no infinity and no NaN");
    return out_.put(float_text(*value));
  }
  const bool constant = datum.cell == Cell::atom(vocabulary.json_true) ||
                        datum.cell == Cell::atom(vocabulary.json_false) ||
                        datum.cell == Cell::atom(vocabulary.json_null);
  if (!constant && text_kind(datum) != TextKind::kNumber) return write_string(datum, "json_value");
  const std::string_view text = text_of(datum, scratch_).value_or("");
  if (!constant && !std::all_of(text.begin() + 1, text.end(), is_digit)) {
    refuse("json_number", datum, "JSON has no rational numbers");
  }
  out_.put(text);
}

void JsonWriter::write_string(DatumView datum, const char* wanted) {
  const auto text = text_of(datum, scratch_);
  if (!text) refuse(wanted, datum);
  out_.put('"');
  for (std::string_view rest = *text;; rest.remove_prefix(1)) {
    pacer_.step();
    const PlainRun run = plain_run(rest);
    if (out_.takes_all() && (run.ascii || !contains(rest.substr(0, run.length), "\xED"))) {
      out_.put(rest.substr(0, run.length));
    } else {
      write_characters(rest.substr(0, run.length), datum);
    }
    rest.remove_prefix(run.length);
    if (rest.empty()) break;
    if (const std::size_t letter = kEscapedCharacters.find(rest[0]); letter != kNowhere) {
      out_.put('\\');
      out_.put(kEscapeLetters[letter]);
    } else {
      write_unit(static_cast<char32_t>(rest[0]));
    }
  }
  out_.put('"');
}

void JsonWriter::write_characters(std::string_view run, DatumView whole) {
  for (std::size_t at = 0; at < run.size(); pacer_.step()) {
    const std::size_t begin = at;
    if (const char32_t high = surrogate_at(run.substr(at))) {
      const char32_t low = surrogate_at(run.substr(at + 3));
      if (!is_high_surrogate(high) || !is_low_surrogate(low)) {
        refuse("json_string", whole, "it has half a surrogate pair");
      }
      write_unit(high);
      write_unit(low);
      at += 6;
    } else if (const char32_t code = next_code(run, at); out_.takes(code)) {
      out_.put(run.substr(begin, at - begin));
    } else if (code > 0xFFFF) {
      write_unit(high_surrogate(code));
      write_unit(low_surrogate(code));
    } else {
      write_unit(code);
    }
  }
}

void JsonWriter::write_unit(char32_t unit) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  out_.put("\\u");
  for (const unsigned shift : {12U, 8U, 4U, 0U}) out_.put(kDigits[unit >> shift & 15U]);
}

void write_json(Row nodes, const SaveOptions& options, Encoder& encoder) {
  check_json_count(nodes, options);
  Output out(options.encoding);
  if (options.target != Target::kCharacters && needs_mark(options.encoding)) {
    out.put(kByteOrderMark);
  }
  const std::string unit(options.indent.value_or(0), ' ');
  JsonLayout layout;
  layout.lines = options.indent.has_value();
  layout.unit = unit;
  layout.around_colon.right = layout.lines ? " " : "";

  // An excerpt may lie inside a value, and then has commas.
  const Tree& tree = *nodes.tree;
  const Node parent = nodes.empty() ? kNoNode : tree.parent(nodes.first);
  const NodeKind around = parent == kNoNode ? NodeKind::kDocument : json_kind(tree.datum(parent));
  JsonWriter writer(tree, out, encoder);
  for (; !nodes.empty(); nodes = nodes.tail()) {
    const bool member = options.excerpt && json_kind(tree.datum(nodes.first)) == NodeKind::kKey;
    writer.write(nodes.first, member, layout);
    if (options.excerpt && nodes.tail().empty()) break;
    if (around != NodeKind::kDocument) out.put(',');
    if (around == NodeKind::kDocument || layout.lines) out.end_line();
  }
  out.send(encoder);
}

}  // namespace tp::text
