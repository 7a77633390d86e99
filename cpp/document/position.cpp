#include "document/position.hpp"

#include <string>
#include <vector>

#include "document/nodes.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

constexpr std::size_t kStride = 256;

TextPosition advance(TextPosition position, std::string_view text, std::size_t from,
                     std::size_t to) {
  for (std::size_t at = from; at < to; ++at) {
    const char c = text[at];
    if (c == '\r' || (c == '\n' && (at == 0 || text[at - 1] != '\r'))) {
      position = {position.line + 1, 0};
    } else if (c != '\n' && !is_continuation(c)) {
      ++position.column;
    }
  }
  return position;
}

// The position at every kStride bytes.
class Milestones : public Counted {
 public:
  explicit Milestones(std::string_view text) : positions_(1) {
    host::Pacer pacer;
    for (std::size_t at = kStride; at <= text.size(); at += kStride) {
      pacer.step();
      positions_.push_back(advance(positions_.back(), text, at - kStride, at));
    }
  }

  [[nodiscard]] TextPosition find(std::string_view text, std::size_t at) const {
    return advance(positions_[at / kStride], text, at - at % kStride, at);
  }

 private:
  std::vector<TextPosition> positions_;
};

// The span of a text includes the white space that a `space` mode trimmed from it.
std::size_t start_of(const Source& source, Node node) {
  const Span span = source.spans.opening(node);
  const DatumView datum = source.tree->datum(node);
  if (source.options.space == Space::kPreserve || kind_of(datum) != NodeKind::kText) {
    return span.begin;
  }
  std::string scratch;
  const std::string_view text = text_of(content_of(datum), scratch).value_or("");
  if (!text.empty() && is_space(text[0])) return span.begin;
  return skip_over(source.text().substr(0, span.end), span.begin, kXmlSpace);
}

}  // namespace

TextPosition position_of(const Source& source, Node node) {
  if (node == kRoot) return {};
  const std::size_t mark = source.spans.opening(kRoot).end;
  const std::string_view text = source.text().substr(mark);
  const Counted* built = source.milestones.get();
  if (built == nullptr) built = &source.milestones.fill(make<Milestones>(text));
  return static_cast<const Milestones*>(built)->find(text, start_of(source, node) - mark);
}

}  // namespace tp::text
