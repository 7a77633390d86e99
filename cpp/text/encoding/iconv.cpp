// The encodings that are not built in.
#include "text/encoding/converter.hpp"

#ifdef TREE_POINTERS_HAS_ICONV

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "text/chars.hpp"

namespace tp::text {
namespace {

struct Close {
  void operator()(iconv_t handle) const { iconv_close(handle); }
};
using Handle = std::unique_ptr<std::remove_pointer_t<iconv_t>, Close>;

class Iconv : public Converter {
 public:
  explicit Iconv(Handle handle) : handle_(std::move(handle)) {}

  Progress convert(std::string_view in, std::string& out) override {
    std::size_t used = 0;
    while (used < in.size()) {
      const std::string_view piece = in.substr(used, kPiece);
      const bool last = used + piece.size() == in.size();
      const auto [length, error] = call(piece, out);
      used += length;
      if (error == 0) continue;
      if (error == EINVAL && last) break;
      if (error != EILSEQ && length != 0) continue;
      const std::size_t refused = fault_length(in.substr(used), length != 0);
      return {used + refused, true, refused};
    }
    return {used, false};
  }

  void reset(std::string& out) override { call({}, out); }

 private:
  // The output always has room for a whole piece. When it is full between the two characters that
  // one code of EUC-JISX0213 stands for, glibc writes the second for ever.
  static constexpr std::size_t kPiece = 512;
  static constexpr std::size_t kMaxGrowth = 16;
  static constexpr std::size_t kMaxSequence = 4;

  struct Result {
    std::size_t used;
    int error;
  };

  // With no input, returns to the first shift state.
  Result call(std::string_view in, std::string& out) {
    char* from = const_cast<char*>(in.data());
    std::size_t in_left = in.size();
    char* to = buffer_.data();
    std::size_t out_left = buffer_.size();
    const bool failed =
        iconv(handle_.get(), in.empty() ? nullptr : &from, &in_left, &to, &out_left) == kNowhere;
    const int error = failed ? errno : 0;
    out.append(buffer_.data(), buffer_.size() - out_left);
    return {in.size() - in_left, error};
  }

  // A fault is the shortest sequence that iconv refuses, less an ASCII byte at its end, which may
  // be markup. A converter that has `moved` may be past the fault already, as glibc's CP949 is.
  std::size_t fault_length(std::string_view in, bool moved) {
    std::size_t length = 0;
    std::string ignored;
    for (int error = EINVAL; error == EINVAL && length < kMaxSequence && length < in.size();) {
      error = call(in.substr(0, ++length), ignored).error;
      if (error == 0 && moved) return 0;
    }
    return length > 1 && is_ascii(in[length - 1]) ? length - 1 : length;
  }

  Handle handle_;
  std::array<char, kPiece * kMaxGrowth> buffer_{};
};

}  // namespace

std::unique_ptr<Converter> make_iconv_converter(const std::string& encoding, Direction direction) {
  iconv_t handle = direction == Direction::kDecode ? iconv_open("UTF-8", encoding.c_str())
                                                   : iconv_open(encoding.c_str(), "UTF-8");
  if (reinterpret_cast<std::intptr_t>(handle) == -1) return nullptr;
  return std::make_unique<Iconv>(Handle(handle));
}

}  // namespace tp::text

#else

namespace tp::text {

std::unique_ptr<Converter> make_iconv_converter(const std::string& /*encoding*/,
                                                Direction /*direction*/) {
  return nullptr;
}

}  // namespace tp::text

#endif
