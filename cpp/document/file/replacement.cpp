#include "document/file/replacement.hpp"

#include <cstddef>

namespace tp::text {
namespace {

constexpr std::size_t kGathered = std::size_t{1} << 16U;

}  // namespace

void FileReplacement::write(std::string_view bytes) {
  if (waiting_.size() + bytes.size() > kGathered && destination_->is_temporary()) {
    destination_->write(waiting_);
    waiting_.clear();
    if (bytes.size() >= kGathered) return destination_->write(bytes);
  }
  waiting_ += bytes;
}

void FileReplacement::commit() {
  destination_->write(waiting_);
  destination_->commit();
}

}  // namespace tp::text
