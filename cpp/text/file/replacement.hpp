// Writes a file all at once or not at all.
//
// The pieces go into a new file beside the old one, which nobody can read who cannot read that.
// commit() gives it the old one's name. A symbolic link is followed. A device, a pipe or an open
// descriptor such as /dev/stdout cannot be replaced, so its bytes wait in memory until commit().
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "text/file/system.hpp"

namespace tp::text {

// The file does not hold what it was expected to.
struct ChangedFile : std::runtime_error {
  ChangedFile() : std::runtime_error("it was changed after it was loaded") {}
};

// Paths and faults are those of system.hpp. Without commit(), nothing changes.
class FileReplacement {
 public:
  // With `expected`, which must outlive this, only a file that has those bytes is replaced.
  explicit FileReplacement(std::string path, std::optional<std::string_view> expected = {});

  // Small pieces are gathered, and large ones are not copied.
  void write(std::string_view bytes);
  void commit();

 private:
  void check_unchanged() const;

  std::string path_;
  std::optional<std::string_view> expected_;
  std::unique_ptr<Destination> destination_;
  std::string waiting_;
};

}  // namespace tp::text
