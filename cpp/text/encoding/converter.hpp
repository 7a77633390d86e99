// Conversion between UTF-8 and one other encoding, a piece at a time. UTF-8, UTF-16, UTF-32, ASCII,
// Latin-1 and Windows-1252 are built in. The rest come from iconv, if the build has it.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

namespace tp::text {

enum class Direction : unsigned char { kDecode, kEncode };

class Converter {
 public:
  struct Progress {
    std::size_t used;
    // The bytes used end in one sequence that cannot be converted.
    bool fault;
    // The length of that sequence, which only iconv tells.
    std::size_t refused = 0;
  };

  Converter() = default;
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  virtual ~Converter() = default;

  // Appends to `out`. Stops after a fault, and before a character that `in` has only the start of.
  virtual Progress convert(std::string_view in, std::string& out) = 0;
  // Appends what was held back, and whatever returns to the first shift state.
  virtual void reset(std::string& /*out*/) {}
};

// A built-in encoding has no state, and one spelling for each of its characters.
bool is_built_in(const std::string& encoding);

// Ends the name of an encoding that is read with the codes that browsers add to it.
constexpr std::string_view kOfBrowsers = " as browsers read it";

// These give null for an encoding that they do not know.
std::unique_ptr<Converter> make_converter(const std::string& encoding, Direction direction);
std::unique_ptr<Converter> make_amended_converter(const std::string& encoding, Direction direction);
std::unique_ptr<Converter> make_iconv_converter(const std::string& encoding, Direction direction);

}  // namespace tp::text
