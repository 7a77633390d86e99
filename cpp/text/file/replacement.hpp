// Writes a file all at once or not at all.
//
// The pieces go into a new file beside the old one, which nobody can read who cannot read that.
// commit() gives it the old one's name. A symbolic link is followed. A device, a pipe or an open
// descriptor such as /dev/stdout cannot be replaced, so its bytes wait in memory until commit().
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "text/file/destination.hpp"

namespace tp::text {

// Faults are a std::system_error with a code of std::errc. Without commit(), nothing changes.
class FileReplacement {
 public:
  // On Windows `path` is UTF-8. Elsewhere it is the system's own bytes.
  explicit FileReplacement(const std::string& path) : destination_(open_destination(path)) {}

  // Small pieces are gathered, and large ones are not copied.
  void write(std::string_view bytes);
  void commit();

 private:
  std::unique_ptr<Destination> destination_;
  std::string waiting_;
};

}  // namespace tp::text
