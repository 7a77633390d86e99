#include "dialects/markup/xml/tags.hpp"

#include <algorithm>
#include <cstdint>

#include "tree/hash.hpp"

namespace tp::text {

TagReader::Piece& TagReader::find_piece(std::string_view rest, const Piece& parent) {
  const std::size_t quote = &parent == &root_ ? 0 : 1;
  const std::string_view text =
      rest.substr(0, quote + length_before<'"', '\'', '>'>(rest.substr(quote)) + 1);
  const std::uint64_t key = hash_text(text).a + reinterpret_cast<std::uintptr_t>(&parent);
  if (Piece* const* known = by_hash_.find(key)) {
    Piece& piece = **known;
    if (piece.parent == &parent && piece.onward.substr(0, piece.length) == text) return piece;
  }
  Piece& piece = pieces_.emplace_back(parse_piece(rest, parent));
  piece_count_ += piece.form ? 1 + piece.form->tag.attributes.size() : 1;
  by_hash_[key] = &piece;
  if (values_.size() < piece.values) {
    values_.resize(piece.values);
    changed_.resize(piece.values);
  }
  return piece;
}

TagReader::Piece TagReader::parse_piece(std::string_view rest, const Piece& parent) {
  Piece piece;
  piece.onward = rest;
  piece.parent = &parent;
  piece.values = parent.values;
  in_.continue_at(rest);
  if (&parent == &root_) {
    piece.element = in_.name();
  } else {
    in_.take(1);
  }
  if (in_.accept_space() && !in_.at(">") && !in_.at("/")) {
    piece.attribute = in_.name();
    in_.expect_equals();
    if (!in_.at_quote()) in_.expected("a value in quotes");
    piece.quote = in_.take(1)[0];
    ++piece.values;
  } else {
    piece.form = parse_end(piece);
  }
  piece.length = rest.size() - in_.rest().size();
  return piece;
}

std::unique_ptr<TagReader::Form> TagReader::parse_end(const Piece& last) {
  auto form = std::make_unique<Form>();
  Tag& tag = form->tag;
  tag.recurs = true;
  tag.attributes.resize(last.values);
  for (const Piece* piece = &last; piece != &root_; piece = piece->parent) {
    if (piece != &last) tag.attributes[piece->values - 1].name.local = piece->attribute;
    tag.name.local = piece->element;
    form->from_name = piece->onward;
  }
  if (const TagAttribute* repeated = repeated_attribute(tag)) {
    in_.fail("the attribute " + std::string(repeated->name.local) + " is given twice");
  }
  form->empty = in_.accept("/");
  in_.expect(">");
  form->declared = dtd_.complete(tag);
  return form;
}

std::string_view TagReader::expand_value(std::string_view rest, std::size_t index) {
  in_.continue_at({rest.data() - 1, rest.size() + 1});
  changed_[index] = dtd_.attribute_value();
  in_.continue_at({in_.rest().data() - 1, in_.rest().size() + 1});
  return changed_[index];
}

void TagReader::apply_dtd(Form& form) {
  in_.charge(form.declared.cost);
  for (const std::size_t index : form.declared.tokenized) {
    std::string_view& value = form.tag.attributes[index].value;
    if (value.find(' ') != kNowhere) value = changed_[index] = XmlDtd::join_tokens(value);
  }
}

void TagReader::forget() {
  pieces_.clear();
  piece_count_ = 0;
  by_hash_ = {};
  root_.guess = nullptr;
  last_ = &root_;
}

}  // namespace tp::text
