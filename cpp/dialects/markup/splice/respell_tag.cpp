#include <algorithm>
#include <map>
#include <utility>

#include "dialects/markup/common/elements.hpp"
#include "dialects/markup/common/entities.hpp"
#include "dialects/markup/common/markup.hpp"
#include "dialects/markup/common/prefixes.hpp"
#include "dialects/markup/splice/gaps.hpp"
#include "dialects/markup/splice/respell.hpp"
#include "text/chars.hpp"
#include "text/scan.hpp"

namespace tp::text {
namespace {

bool needs_no_quotes(std::string_view value) {
  return !value.empty() && value.find_first_of(" \t\n\r\f\"'=<>`") == kNowhere;
}

// What follows the last line end of `text`, if that is only spaces.
std::optional<std::string_view> last_indent(std::string_view text) {
  const std::size_t before = text.find_last_not_of(" \t");
  if (before == kNowhere || (text[before] != '\n' && text[before] != '\r')) return std::nullopt;
  return text.substr(before + 1);
}

// The tree lacks the white space before a root element.
std::optional<std::string> indent_of(const Tree& tree, Node element) {
  const Node previous = tree.previous_sibling(element);
  if (previous == kNoNode || kind_of(tree.datum(previous)) != NodeKind::kText) {
    return tree.parent(element) == kRoot ? std::optional<std::string>("") : std::nullopt;
  }
  std::string scratch;
  const auto indent = last_indent(text_of(content_of(tree.datum(previous)), scratch).value_or(""));
  return indent ? std::optional<std::string>(*indent) : std::nullopt;
}

}  // namespace

std::optional<TagShift> tag_shift(const Source& source, Node origin, const Tree& tree,
                                  Node element) {
  const Span tag = source.spans.opening(origin);
  if (text_in(source, tag).find_first_of("\r\n") == kNowhere) return std::nullopt;
  std::optional<std::string> from = indent_of(*source.tree, origin);
  std::optional<std::string> to = indent_of(tree, element);
  if (!from || !to || from == to) return std::nullopt;
  return TagShift{std::move(*from), std::move(*to)};
}

bool TagRespeller::spells(std::string_view written, const Word& name) const {
  if (!markup_of(source_.dialect).html) return written == name.text;
  if (written.size() >= name.text.size()) return equal_ignoring_case(written, name.text);
  // The reader recovers a NUL as a longer character.
  std::string read;
  append_html_name(read, written);
  return equal_ignoring_case(read, name.text);
}

void TagRespeller::read(Node origin, StartTag& tag, std::optional<TagShift> shift) {
  shift_ = std::move(shift);
  span_ = source_.spans.opening(origin);
  raw_.clear();
  raw_tag_ = scan_html_tag(source_.text().substr(0, span_.end), span_.begin, raw_);
  maker_.read(source_.tree->datum(origin), old_);
  locate_attributes();
  match_attributes(tag);
  if (tag.name.uri != nullptr && tag.name.uri == old_.name.uri) {
    tag.name.old_prefix = maker_.word(prefix_in(raw_tag_.name));
  }
}

// The datum has them in the same order, and then those that the DTD or a later tag added.
void TagRespeller::locate_attributes() {
  written_.clear();
  written_at_.assign(old_.attributes.size(), kNowhere);
  quote_ = '"';
  std::size_t lead = offset(raw_tag_.name.data()) + raw_tag_.name.size();
  std::map<std::string, std::size_t> positions;
  for (const RawAttribute& raw : raw_) {
    const std::size_t name = offset(raw.name.data());
    const std::size_t value = offset(raw.value.data());
    const char before = raw.bare() ? '\0' : source_.text()[value - 1];
    const char quote = before == '"' || before == '\'' ? before : '\0';
    const std::size_t end = value + raw.value.size() + (quote != 0 ? 1 : 0);
    std::size_t position = written_.size();
    bool repeats = false;
    if (markup_of(source_.dialect).html) {
      const auto [known, is_new] = positions.emplace(to_lower(raw.name), positions.size());
      position = known->second;
      repeats = !is_new;
    }
    if (!repeats && position < written_at_.size()) written_at_[position] = written_.size();
    written_.push_back({lead, name, name + raw.name.size(), value, value + raw.value.size(), end,
                        quote, position, repeats});
    if (quote != 0) quote_ = quote;
    lead = end;
  }
}

// An attribute that stands where one stood that is gone is that one, renamed.
void TagRespeller::match_attributes(StartTag& tag) {
  const auto key = [](const MarkupName& name) { return std::pair(name.word, name.uri); };
  std::map<std::pair<const Word*, const Word*>, std::size_t> unmatched;
  std::size_t in_place = 0;
  while (in_place < std::min(old_.attributes.size(), tag.attributes.size()) &&
         key(old_.attributes[in_place].name) == key(tag.attributes[in_place].name)) {
    ++in_place;
  }
  for (std::size_t i = in_place; i < old_.attributes.size(); ++i) {
    unmatched.emplace(key(old_.attributes[i].name), i);
  }
  old_position_.assign(tag.attributes.size(), kNowhere);
  for (std::size_t i = 0; i < tag.attributes.size(); ++i) {
    MarkupName& name = tag.attributes[i].name;
    std::size_t position = i;
    if (i >= in_place) {
      const auto found = unmatched.extract(key(name));
      if (found.empty()) continue;
      position = found.mapped();
    }
    old_position_[i] = position;
    if (const std::size_t at = written_at_[position]; at != kNowhere && name.uri != nullptr) {
      name.old_prefix = maker_.word(prefix_in(raw_[at].name));
    }
  }
  for (const auto& [name, i] : unmatched) {
    if (i < old_position_.size() && old_position_[i] == kNowhere && written_at_[i] != kNowhere &&
        old_.attributes[i].value == tag.attributes[i].value) {
      old_position_[i] = i;
    }
  }
}

// Defaults are added last and in their own order, so only a last row of them can stay unwritten.
std::size_t TagRespeller::count_to_write(const StartTag& tag) const {
  std::size_t count = tag.attributes.size();
  if (count > old_position_.size() || is_renamed(tag)) return count;
  // One that was removed comes back, after those that are written.
  const auto is_default = [&](std::size_t old) {
    return old != kNowhere && written_at_[old] == kNowhere;
  };
  if (std::count_if(old_position_.begin(), old_position_.end(), is_default) !=
      std::count(written_at_.begin(), written_at_.end(), kNowhere)) {
    return count;
  }
  for (std::size_t old = old_.attributes.size(); count > 0 && old > 0; --count, --old) {
    if (old_position_[count - 1] != old - 1 || written_at_[old - 1] != kNowhere ||
        tag.attributes[count - 1].value != old_.attributes[old - 1].value) {
      break;
    }
  }
  return count;
}

void TagRespeller::write(const StartTag& tag, Manner manner) {
  const std::size_t name_end = offset(raw_tag_.name.data()) + raw_tag_.name.size();
  if (is_renamed(tag) || (manner.ascii && !all_ascii(raw_tag_.name))) {
    out_.put('<');
    writer_.name(*tag.name.word, false);
  } else {
    out_.copy(span_.begin, name_end);
  }
  open_ended_ = false;
  std::vector<bool> done(old_.attributes.size());
  const std::size_t count = manner.without_dtd ? tag.attributes.size() : count_to_write(tag);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t position = i < old_position_.size() ? old_position_[i] : kNowhere;
    std::size_t at = position == kNowhere ? kNowhere : written_at_[position];
    if (at == kNowhere) {
      add(tag.attributes[i]);
      continue;
    }
    rewrite(written_[at], tag.attributes[i], manner, i + 1 == count);
    done[position] = spells(raw_[at].name, *tag.attributes[i].name.word);
    for (++at; at < written_.size() && written_[at].repeats; ++at) {
      const Written& repeat = written_[at];
      if (manner.ascii || repeat.position >= done.size() || !done[repeat.position]) continue;
      if (repeat.quote == 0 && repeat.value != repeat.name_end && repeat.value == repeat.end)
        continue;
      copy_lead(repeat);
      out_.copy(repeat.name, repeat.end);
      open_ended_ = repeat.quote == 0;
    }
  }
  const std::size_t tail = written_.empty() ? name_end : written_.back().end;
  if (manner.drop_slash && has_slash()) return out_.put('>');
  if (open_ended_ && source_.text()[tail] == '/') out_.put(' ');
  copy_space(tail, span_.end);
}

// For what lies between attributes, or after the last.
void TagRespeller::copy_space(std::size_t from, std::size_t to) {
  const std::size_t line_end = shift_ ? slice(from, to).find_last_of("\r\n") : kNowhere;
  const std::size_t line = from + line_end + 1;
  if (line_end != kNowhere && starts_with(slice(line, to), shift_->from)) {
    out_.copy(from, line);
    out_.put(shift_->to);
    from = line + shift_->from.size();
  }
  out_.copy(from, to);
}

// HTML needs no white space after a quote, and takes a slash for it.
void TagRespeller::copy_lead(const Written& old) {
  const bool after_quote = out_.back() == '"' || out_.back() == '\'';
  if (!is_html_space(source_.text()[old.lead]) && (open_ended_ || !after_quote)) out_.put(' ');
  copy_space(old.lead, old.name);
}

void TagRespeller::rewrite(const Written& old, const MarkupAttribute& attribute, Manner manner,
                           bool last) {
  const std::string_view name = slice(old.name, old.name_end);
  const std::string_view value = slice(old.value, old.value_end);
  const bool same_name = spells(name, *attribute.name.word);
  copy_lead(old);
  if (same_name && (!manner.ascii || all_ascii(name))) {
    out_.copy(old.name, old.name_end);
  } else {
    writer_.name(*attribute.name.word, true);
  }
  const bool bare = old.end == old.name_end;
  // After `a=` with nothing, the next attribute would be the value.
  const bool dangling = !bare && old.quote == 0 && value.empty() && !last;
  if (attribute.value != old_.attributes[old.position].value || dangling || (bare && !same_name) ||
      (manner.without_dtd && value != attribute.value) || (manner.ascii && !all_ascii(value))) {
    return write_value(old, attribute);
  }
  out_.copy(old.name_end, old.end);
  open_ended_ = old.quote == 0 && !bare;
}

void TagRespeller::write_value(const Written& old, const MarkupAttribute& attribute) {
  const bool bare = old.end == old.name_end;
  if (bare) out_.put('=');
  out_.copy(old.name_end, old.value - (old.quote != 0 ? 1 : 0));
  open_ended_ = !bare && old.quote == 0 && needs_no_quotes(attribute.value);
  const char quote = old.quote != 0 ? old.quote : quote_;
  if (!open_ended_) out_.put(quote);
  writer_.value(attribute, quote);
  if (!open_ended_) out_.put(quote);
}

// Where the last attribute has a line of its own, so does a new one.
void TagRespeller::add(const MarkupAttribute& attribute) {
  const std::string_view lead =
      written_.empty() ? "" : slice(written_.back().lead, written_.back().name);
  if (is_blank(lead) && lead.find_first_of("\r\n") != kNowhere) {
    copy_space(written_.back().lead, written_.back().name);
  } else {
    out_.put(' ');
  }
  open_ended_ = false;
  writer_.attribute(attribute, quote_);
}

}  // namespace tp::text
