#include "text/file/replacement.hpp"

#include <cstddef>
#include <system_error>
#include <utility>

namespace tp::text {
namespace {

// A file takes a third less time when it is written in whole blocks of about this size.
constexpr std::size_t kBlock = std::size_t{1} << 18U;

}  // namespace

FileReplacement::FileReplacement(std::string path, std::optional<std::string_view> expected)
    : path_(std::move(path)), expected_(expected) {
  try {
    destination_ = open_destination(path_);
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::no_such_file_or_directory) check_unchanged();
    throw;
  }
}

void FileReplacement::write(std::string_view bytes) {
  if (waiting_.size() + bytes.size() >= kBlock && destination_->is_temporary()) {
    const std::size_t lacking = (kBlock - waiting_.size()) % kBlock;
    destination_->write(waiting_.append(bytes.substr(0, lacking)));
    waiting_.clear();
    const std::size_t whole = (bytes.size() - lacking) / kBlock * kBlock;
    destination_->write(bytes.substr(lacking, whole));
    bytes.remove_prefix(lacking + whole);
  }
  waiting_ += bytes;
}

void FileReplacement::commit() {
  destination_->write(waiting_);
  destination_->sync();
  if (destination_->is_temporary()) check_unchanged();
  destination_->commit();
}

void FileReplacement::check_unchanged() const {
  if (expected_ && !file_holds(path_, *expected_)) throw ChangedFile();
}

}  // namespace tp::text
