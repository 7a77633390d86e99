// Writes a file all at once or not at all.
#pragma once

#include <string>
#include <string_view>

namespace tp::text {

// Writes a new file beside the old one, gives it the old one's owner and permissions, and renames
// it. A symbolic link is followed, and a device or a pipe is written directly. Throws
// std::system_error.
void replace_file(const std::string& path, std::string_view bytes);

}  // namespace tp::text
