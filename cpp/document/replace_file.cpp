#include "document/replace_file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

namespace tp::text {
namespace {

namespace fs = std::filesystem;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

constexpr mode_t kPermissionBits = 07777;

void check(bool succeeded) {
  if (!succeeded) throw std::system_error(errno, std::generic_category());
}

void write_all(const File& file, std::string_view bytes) {
  check(std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size());
  check(std::fflush(file.get()) == 0);
}

// The last link may point at a file that does not exist yet.
fs::path follow_links(fs::path path) {
  while (fs::is_symlink(path)) path = path.parent_path() / fs::read_symlink(path);
  return path;
}

File create_beside(const fs::path& target, fs::path& created) {
  static std::atomic<unsigned> serial{0};
  for (;;) {
    created = target.parent_path() /
              (".tree_pointers-" + std::to_string(getpid()) + '-' + std::to_string(++serial));
    File file(std::fopen(created.c_str(), "wbx"), std::fclose);
    if (file) return file;
    check(errno == EEXIST);
  }
}

}  // namespace

void replace_file(const std::string& path, std::string_view bytes) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  check(exists ? access(path.c_str(), W_OK) == 0 : errno == ENOENT);
  if (exists && !S_ISREG(old.st_mode)) {
    const File device(std::fopen(path.c_str(), "wb"), std::fclose);
    check(device != nullptr);
    write_all(device, bytes);
    return;
  }
  const fs::path target = follow_links(path);
  fs::path temporary;
  const File file = create_beside(target, temporary);
  try {
    const int descriptor = fileno(file.get());
    if (exists) {
      // Only a privileged user may give a file away; others can at most keep its group.
      [[maybe_unused]] const bool owned = fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                                          fchown(descriptor, geteuid(), old.st_gid) == 0;
      check(fchmod(descriptor, old.st_mode & kPermissionBits) == 0);
    }
    write_all(file, bytes);
    check(fsync(descriptor) == 0 || errno == EINVAL);
    fs::rename(temporary, target);
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace tp::text
