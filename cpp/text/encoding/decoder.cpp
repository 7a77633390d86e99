#include "text/encoding/decoder.hpp"

#include <algorithm>

#include "text/chars.hpp"
#include "text/encoding/encoding.hpp"
#include "text/poll.hpp"
#include "text/scan.hpp"

namespace tp::text {
namespace {

constexpr std::size_t kBytesPerPoll = std::size_t{1} << 20U;

}  // namespace

ReadError undecodable(const std::string& encoding, std::string_view before) {
  return {"the bytes here are not " + encoding +
              "; declare the real encoding in the document, or pass the option encoding(Name)",
          before};
}

Decoder::Decoder(std::string_view bytes, const std::string& encoding)
    : bytes_(bytes), converter_(make_converter(encoding, Direction::kDecode)) {
  if (!converter_) throw ReadError("this system cannot convert from " + encoding, "");
}

bool Decoder::step(std::size_t count, std::string& text) {
  const std::size_t left = bytes_.size() - at_;
  if (left == 0) {
    // A converter may hold a letter back, in case an accent follows.
    converter_->reset(text);
    done_ = true;
    return true;
  }
  for (count = std::min(count, left); count <= left; ++count) {
    const auto [used, fault, refused] = converter_->convert(bytes_.substr(at_, count), text);
    at_ += used;
    if (used != 0) return !fault;
  }
  at_ = bytes_.size();
  return false;
}

bool is_verbatim(std::string_view bytes, const std::string& encoding) {
  if (encoding == "utf-8") return find_invalid_utf8(bytes) == kNowhere;
  return is_built_in(encoding) && !needs_mark(encoding) && all_ascii(bytes);
}

std::string decode(std::string_view bytes, const std::string& encoding, bool recover) {
  if (is_verbatim(bytes, encoding)) return std::string(bytes);
  std::string text;
  text.reserve(needs_mark(encoding) ? bytes.size() / 2 : bytes.size() + (bytes.size() / 16));
  std::size_t polled = 0;
  for (Decoder decoder(bytes, encoding); !decoder.done();) {
    if (!decoder.step(kBytesPerPoll, text)) {
      if (!recover) throw undecodable(encoding, text);
      text += kReplacementCharacter;
    }
    if (decoder.position() - polled >= kBytesPerPoll) {
      polled = decoder.position();
      host::poll();
    }
  }
  // Some of iconv's converters let surrogates through.
  const std::size_t fault = is_built_in(encoding) ? kNowhere : find_invalid_utf8(text);
  if (fault != kNowhere) throw undecodable(encoding, std::string_view(text).substr(0, fault));
  return text;
}

}  // namespace tp::text
