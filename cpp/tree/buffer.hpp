// Immutable bytes that stores and sources share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "tree/counted.hpp"
#include "tree/memory.hpp"

namespace tp {

class Buffer : public Counted {
 public:
  // This many zero bytes follow the content, so that a scan may read whole vectors.
  static constexpr std::size_t kPadding = 64;

  // Copies nothing if `bytes` has room for the padding.
  explicit Buffer(std::string bytes) : bytes_(std::move(bytes)) {
    bytes_.append(kPadding, '\0');
    charge_.add(bytes_.size());
  }

  [[nodiscard]] std::string_view view() const { return {bytes_.data(), bytes_.size() - kPadding}; }

 private:
  std::string bytes_;
  memory::Charge charge_;
};

}  // namespace tp
