#include "text/encoding/encoder.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "text/chars.hpp"
#include "text/encoding/decoder.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"
#include "text/poll.hpp"

namespace tp::text {
namespace {

constexpr std::size_t kBytesPerSend = std::size_t{1} << 16U;

// Finds where positions of the text lie in the bytes, from left to right.
class Locator {
 public:
  Locator(Original original, const std::string& encoding)
      : original_(original), decoder_(original.bytes, encoding) {}

  // A shift sequence goes with the text that it shifts into or out of, not with the markup beside
  // it. So a position is as late as it can be, unless it is after ASCII and before no markup.
  std::size_t find(std::size_t target) {
    if (target == 0) return 0;
    if (target == original_.text.size()) return original_.bytes.size();
    while (decoded_ < target && !decoder_.done()) step((target - decoded_) / kMaxGrowth);
    if (decoded_ == target && is_ascii(original_.text[target - 1]) &&
        !contains("<\"'", original_.text.substr(target, 1))) {
      return decoder_.position();
    }
    while (decoded_ <= target && !decoder_.done()) step(1);
    return last_step_;
  }

 private:
  // No byte gives more text than this.
  static constexpr std::size_t kMaxGrowth = 16;

  void step(std::size_t count) {
    last_step_ = decoder_.position();
    text_.clear();
    const bool valid = decoder_.step(std::clamp<std::size_t>(count, 1, kBytesPerSend), text_);
    decoded_ += text_.size() + (valid ? 0 : kReplacementCharacter.size());
    pacer_.step();
  }

  Original original_;
  Decoder decoder_;
  std::string text_;
  std::size_t decoded_ = 0;
  std::size_t last_step_ = 0;
  host::Pacer pacer_;
};

}  // namespace

Encoder::Encoder(std::string encoding, Sink sink, Original original)
    : encoding_(std::move(encoding)),
      sink_(std::move(sink)),
      original_(original),
      repertoire_(encoding_),
      converter_(encoding_ == "utf-8" ? nullptr : make_converter(encoding_, Direction::kEncode)),
      verbatim_(is_built_in(encoding_) &&
                (original.bytes.data() == original.text.data() || original.bytes == original.text)),
      collecting_(!verbatim_ && !original.bytes.empty() &&
                  (!is_built_in(encoding_) || contains(original.text, kReplacementCharacter))) {}

void Encoder::write(std::string_view text) {
  check(text);
  if (!collecting_) return send(text);
  collect({written_.size(), written_.size() + text.size(), false});
  written_ += text;
}

void Encoder::copy(std::size_t from, std::size_t to) {
  if (collecting_) return collect({from, to, true});
  const std::string_view text = original_.text.substr(from, to - from);
  return verbatim_ ? sink_(text) : send(text);
}

void Encoder::finish() {
  if (collecting_) {
    const std::string bytes = splice();
    if (spells_pieces(bytes)) return sink_(bytes);
    if (converter_) converter_ = make_converter(encoding_, Direction::kEncode);
    for (const Piece& piece : pieces_) check(text_of(piece));
    for (const Piece& piece : pieces_) send(text_of(piece));
  }
  buffer_.clear();
  if (converter_) converter_->reset(buffer_);
  if (!buffer_.empty()) sink_(buffer_);
}

void Encoder::collect(Piece piece) {
  if (piece.from == piece.to) return;
  if (!pieces_.empty() && pieces_.back().copied == piece.copied &&
      pieces_.back().to == piece.from) {
    pieces_.back().to = piece.to;
  } else {
    pieces_.push_back(piece);
  }
}

void Encoder::check(std::string_view text) const {
  const std::size_t missing = repertoire_.find_missing(text);
  if (missing == kNowhere) return;
  std::size_t end = missing;
  const char32_t code = next_code(text, end);
  throw Refusal("encodable_text", text.substr(missing, end - missing),
                declared_name(encoding_) + " cannot hold the character " + code_name(code) +
                    ", and no reference can stand for it here");
}

// A piece that starts and ends in the first shift state.
void Encoder::encode(std::string_view text, std::string& bytes) {
  if (!converter_) {
    bytes += text;
    return;
  }
  // What an encoding puts at the start of a file, as ISO-2022-KR does, comes out with this space.
  converter_->convert(" ", buffer_);
  buffer_.clear();
  converter_->convert(text, bytes);
  converter_->reset(bytes);
}

std::string_view Encoder::text_of(const Piece& piece) const {
  return (piece.copied ? original_.text : std::string_view(written_))
      .substr(piece.from, piece.to - piece.from);
}

std::string Encoder::splice() {
  std::map<std::size_t, std::size_t> in_bytes;
  for (const Piece& piece : pieces_) {
    if (piece.copied) in_bytes.insert({{piece.from, 0}, {piece.to, 0}});
  }
  Locator locator(original_, encoding_);
  for (auto& [in_text, position] : in_bytes) position = locator.find(in_text);
  std::string bytes;
  for (const Piece& piece : pieces_) {
    if (piece.copied) {
      const std::size_t from = in_bytes[piece.from];
      bytes += original_.bytes.substr(from, std::max(in_bytes[piece.to], from) - from);
    } else {
      encode(text_of(piece), bytes);
    }
  }
  return bytes;
}

bool Encoder::spells_pieces(std::string_view bytes) const {
  const std::string text = decode(bytes, encoding_, true);
  std::string_view rest = text;
  for (const Piece& piece : pieces_) {
    if (!starts_with(rest, text_of(piece))) return false;
    rest.remove_prefix(piece.to - piece.from);
  }
  return rest.empty();
}

void Encoder::send(std::string_view text) {
  if (!converter_) return sink_(text);
  while (!text.empty()) {
    buffer_.clear();
    const auto [used, fault, refused] = converter_->convert(text.substr(0, kBytesPerSend), buffer_);
    if (fault || used == 0) throw Refusal("encodable_text", text, "this is not Unicode text");
    sink_(buffer_);
    text.remove_prefix(used);
    if (!text.empty()) host::poll();
  }
}

}  // namespace tp::text
