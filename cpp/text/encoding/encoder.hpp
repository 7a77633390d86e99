// From UTF-8 to the bytes of an encoding, keeping the bytes of text that is copied from a document.
//
// Encoding a document's text again does not always give its bytes: CP932 has two codes for some
// characters, ISO-2022-JP can shift in several ways, and U+FFFD may stand for bad bytes. Then the
// pieces are collected, and each copy is found in the bytes by decoding up to its ends. The result
// is decoded once more, since a piece can change the meaning of the next. If one did, all the text
// is encoded afresh.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "text/encoding/converter.hpp"
#include "text/encoding/repertoire.hpp"

namespace tp::text {

using Sink = std::function<void(std::string_view)>;

// The bytes of a document, and what decode() gave for them.
struct Original {
  std::string_view bytes;
  std::string_view text;
};

// Every piece of text is whole characters. A character that the encoding cannot hold is a Refusal.
class Encoder {
 public:
  // `original` must outlive the encoder.
  Encoder(std::string encoding, Sink sink, Original original = {});

  [[nodiscard]] const Repertoire& repertoire() const { return repertoire_; }

  void write(std::string_view text);
  // Writes a range of the original text, in its own bytes.
  void copy(std::size_t from, std::size_t to);
  // The sink has everything only after this.
  void finish();

 private:
  // A range of the original text, or of `written_`.
  struct Piece {
    std::size_t from;
    std::size_t to;
    bool copied;
  };

  void collect(Piece piece);
  void check(std::string_view text) const;
  void encode(std::string_view text, std::string& bytes);
  [[nodiscard]] std::string_view text_of(const Piece& piece) const;
  [[nodiscard]] std::string splice();
  [[nodiscard]] bool spells_pieces(std::string_view bytes) const;
  void send(std::string_view text);

  std::string encoding_;
  Sink sink_;
  Original original_;
  Repertoire repertoire_;
  // Null for UTF-8.
  std::unique_ptr<Converter> converter_;
  // The original's bytes are its text.
  bool verbatim_;
  bool collecting_;
  std::vector<Piece> pieces_;
  std::string written_;
  std::string buffer_;
};

}  // namespace tp::text
