// Writes a start tag or a text that has changed, with the bytes of the parts that have not.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dialects/markup/common/markup_writer.hpp"
#include "dialects/markup/html/markup.hpp"
#include "document/source.hpp"

namespace tp::text {

// The white space before a tag that starts a line: in the source, and in the new tree.
struct TagShift {
  std::string from;
  std::string to;
};

// Nothing unless the start tag of `origin` has several lines, and `element` has another indent.
std::optional<TagShift> tag_shift(const Source& source, Node origin, const Tree& tree,
                                  Node element);

class TagRespeller {
 public:
  struct Manner {
    // The tag was the whole element, and content is to follow it.
    bool drop_slash = false;
    // Defaults are written, and so is any value that is not spelled just as it reads.
    bool without_dtd = false;
    bool ascii = false;
  };

  TagRespeller(const Source& source, TagMaker& maker, MarkupWriter& writer, Output& out)
      : source_(source), maker_(maker), writer_(writer), out_(out) {}

  // Reads the tag that `origin` was written with, and gives the names in `tag` their old prefixes.
  void read(Node origin, StartTag& tag, std::optional<TagShift> shift);

  // The rest is for after the writer has entered `tag`.

  [[nodiscard]] bool has_slash() const { return raw_tag_.slash; }
  [[nodiscard]] bool is_renamed(const StartTag& tag) const {
    return !spells(raw_tag_.name, *tag.name.word);
  }
  void write(const StartTag& tag, Manner manner);

 private:
  // An attribute as it is written, in offsets.
  struct Written {
    // Where the white space before it starts.
    std::size_t lead;
    std::size_t name;
    std::size_t name_end;
    std::size_t value;
    std::size_t value_end;
    std::size_t end;
    // 0 if it has none.
    char quote;
    // Its position among the attributes of the old datum, which has only the first of a name.
    std::size_t position;
    bool repeats;
  };

  [[nodiscard]] std::size_t offset(const char* in_text) const {
    return static_cast<std::size_t>(in_text - source_.text().data());
  }
  [[nodiscard]] std::string_view slice(std::size_t from, std::size_t to) const {
    return source_.text().substr(from, to - from);
  }
  [[nodiscard]] bool spells(std::string_view written, const Word& name) const;
  void locate_attributes();
  void match_attributes(StartTag& tag);
  [[nodiscard]] std::size_t count_to_write(const StartTag& tag) const;
  void rewrite(const Written& old, const MarkupAttribute& attribute, Manner manner, bool last);
  void write_value(const Written& old, const MarkupAttribute& attribute);
  void add(const MarkupAttribute& attribute);
  void copy_lead(const Written& old);
  void copy_space(std::size_t from, std::size_t to);

  const Source& source_;
  TagMaker& maker_;
  MarkupWriter& writer_;
  Output& out_;
  Span span_{0, 0};
  std::optional<TagShift> shift_;
  StartTag old_;
  RawTag raw_tag_;
  std::vector<RawAttribute> raw_;
  std::vector<Written> written_;
  // By position in the old datum: its index in `written_`, or kNowhere.
  std::vector<std::size_t> written_at_;
  // By position in the new datum: that in the old one, or kNowhere.
  std::vector<std::size_t> old_position_;
  // The quotes of the tag.
  char quote_ = '"';
  // What was written last would run on into a slash.
  bool open_ended_ = false;
};

// `raw` is the span of a text that read as `before`. The words at either end that are the same in
// `after` keep their bytes. With `cdata`, the rest goes in a CDATA section. With `strays`, the tags
// in it stay.
struct TextChange {
  Span raw;
  std::string_view before;
  std::string_view after;
  bool cdata;
  bool strays;
};

void respell_text(const Source& source, TextChange change, MarkupWriter& writer, Output& out);

}  // namespace tp::text
