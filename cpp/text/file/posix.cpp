// Destinations on Linux, macOS and other POSIX systems.
#ifndef _WIN32

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#endif

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <filesystem>
#include <map>
#include <optional>
#include <system_error>
#include <utility>

#include "text/chars.hpp"
#include "text/file/destination.hpp"
#include "text/poll.hpp"

namespace tp::text {
namespace {

namespace fs = std::filesystem;
using Status = struct stat;

constexpr mode_t kPermissionBits = 07777;
constexpr std::size_t kBytesPerCall = std::size_t{1} << 22U;

[[noreturn]] void fail(int code) { throw std::system_error(code, std::generic_category()); }

void check(bool succeeded) {
  if (!succeeded) fail(errno);
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  [[nodiscard]] int number() const { return number_; }

  void write(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t count = ::write(number_, bytes.data(), std::min(bytes.size(), kBytesPerCall));
      if (count >= 0) {
        bytes.remove_prefix(static_cast<std::size_t>(count));
      } else if (errno == EAGAIN) {
        pollfd request{number_, POLLOUT, 0};
        poll(&request, 1, -1);
      } else {
        check(errno == EINTR);
      }
      if (!bytes.empty()) host::poll();
    }
  }

  // Copies a range of `source` to the same place in this file. Nothing interrupts it.
  void copy(const Descriptor& source, off_t from, off_t to) const {
    std::string buffer(std::size_t{1} << 16U, '\0');
    while (from < to) {
      const std::size_t wanted = std::min(buffer.size(), static_cast<std::size_t>(to - from));
      ssize_t count = pread(source.number_, buffer.data(), wanted, from);
      if (count == 0) fail(EIO);
      if (count > 0) count = pwrite(number_, buffer.data(), static_cast<std::size_t>(count), from);
      check(count >= 0 || errno == EINTR);
      from += std::max<ssize_t>(count, 0);
    }
  }

  void sync() const { check(fsync(number_) == 0 || errno == EINVAL || errno == ENOTSUP); }

  [[nodiscard]] Status status() const {
    Status result{};
    check(fstat(number_, &result) == 0);
    return result;
  }

 private:
  int number_;
};

int open_existing(const fs::path& path, int flags) {
  for (;;) {
    const int number = open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY);
    if (number >= 0) return number;
    check(errno == EINTR);
    host::poll();
  }
}

fs::path directory_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : fs::path(".");
}

#ifdef __linux__

using Attributes = std::map<std::string, std::string>;

// Nothing if one cannot be read. Those that vouch for the content are left out.
std::optional<Attributes> attributes_of(const fs::path& path) {
  // The kernel's limit for the list and for a value.
  std::string buffer(std::size_t{1} << 16U, '\0');
  Attributes attributes;
  const ssize_t length = listxattr(path.c_str(), buffer.data(), buffer.size());
  if (length < 0) return errno == ENOTSUP ? std::optional(attributes) : std::nullopt;
  const std::string names = buffer.substr(0, static_cast<std::size_t>(length));
  for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    const std::string name = &names[at];
    if (name == "security.capability" || name == "security.ima" || name == "security.evm") continue;
    const ssize_t size = getxattr(path.c_str(), name.c_str(), buffer.data(), buffer.size());
    if (size < 0) return std::nullopt;
    attributes[name] = buffer.substr(0, static_cast<std::size_t>(size));
  }
  return attributes;
}

// An ACL is an extended attribute, and a new file may have inherited one from its directory.
bool copy_attributes(const fs::path& from, const fs::path& to, const Descriptor& file) {
  const auto wanted = attributes_of(from);
  const auto present = attributes_of(to);
  if (!wanted || !present) return false;
  const auto remove_extra = [&](const Attributes::value_type& attribute) {
    const std::string& name = attribute.first;
    return wanted->count(name) != 0 || fremovexattr(file.number(), name.c_str()) == 0;
  };
  const auto add = [&](const Attributes::value_type& attribute) {
    const auto& [name, value] = attribute;
    const auto found = present->find(name);
    return (found != present->end() && found->second == value) ||
           fsetxattr(file.number(), name.c_str(), value.data(), value.size(), 0) == 0;
  };
  return std::all_of(present->begin(), present->end(), remove_extra) &&
         std::all_of(wanted->begin(), wanted->end(), add);
}

#elif defined(__APPLE__)

bool copy_attributes(const fs::path& from, const fs::path& /*to*/, const Descriptor& file) {
  const Descriptor old(open(from.c_str(), O_RDONLY | O_CLOEXEC));
  return old.number() >= 0 &&
         fcopyfile(old.number(), file.number(), nullptr, COPYFILE_ACL | COPYFILE_XATTR) == 0;
}

#else

bool copy_attributes(const fs::path& /*from*/, const fs::path& /*to*/, const Descriptor& /*file*/) {
  return true;
}

#endif

// A device, a pipe or a descriptor that is open already.
class Stream : public Destination {
 public:
  explicit Stream(int number) : file_(number) { check(number >= 0); }

  [[nodiscard]] bool is_temporary() const override { return false; }
  void write(std::string_view bytes) override { file_.write(bytes); }
  void commit() override {}

 private:
  Descriptor file_;
};

// A new file, which is removed unless it is kept.
class Temporary {
 public:
  Temporary(const fs::path& directory, mode_t mode) : file_(create(directory, mode)) {}
  Temporary(const Temporary&) = delete;
  Temporary& operator=(const Temporary&) = delete;
  ~Temporary() {
    if (!kept_) unlink(path_.c_str());
  }

  [[nodiscard]] const fs::path& path() const { return path_; }
  [[nodiscard]] const Descriptor& file() const { return file_; }
  void keep(bool kept) { kept_ = kept; }

 private:
  int create(const fs::path& directory, mode_t mode) {
    static std::atomic<unsigned> serial{0};
    for (;;) {
      path_ = directory /
              (".tree_pointers-" + std::to_string(getpid()) + '-' + std::to_string(++serial));
      const int number = open(path_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
      if (number >= 0) return number;
      check(errno == EEXIST || errno == EINTR);
    }
  }

  fs::path path_;
  Descriptor file_;
  bool kept_ = false;
};

// Where the new file cannot be given exactly the old one's owner, group and attributes, or cannot
// take its name, it is copied into the old one when it is complete.
class RegularFile : public Destination {
 public:
  RegularFile(fs::path target, const std::optional<Status>& old)
      : target_(std::move(target)),
        old_(old),
        new_(directory_of(target_), old ? old->st_mode & 0600 : 0666),
        alike_(!old || (take_owner() && copy_attributes(target_, new_.path(), new_.file()) &&
                        take_mode())) {}

  [[nodiscard]] bool is_temporary() const override { return true; }
  void write(std::string_view bytes) override { new_.file().write(bytes); }

  void commit() override {
    // Writing clears the set-user-ID and set-group-ID bits.
    if (old_ && alike_) alike_ = take_mode();
    new_.file().sync();
    if (!alike_) return overwrite();
    if (std::rename(new_.path().c_str(), target_.c_str()) != 0) {
      // The file is a mount point, as one that is bound into a container is.
      check(old_ && (errno == EBUSY || errno == EXDEV));
      return overwrite();
    }
    new_.keep(true);
    // A directory may be writable and not readable.
    const Descriptor directory(open(directory_of(target_).c_str(), O_RDONLY | O_CLOEXEC));
    if (directory.number() >= 0) check(fsync(directory.number()) == 0 || errno != EIO);
  }

 private:
  // Some file systems refuse any change, and some accept one without making it.
  template <typename Test, typename Change>
  bool ensure(Test holds, Change change) const {
    return holds(new_.file().status()) ||
           (change(new_.file().number()) == 0 && holds(new_.file().status()));
  }

  [[nodiscard]] bool take_owner() const {
    const Status old = old_.value_or(Status{});
    return ensure([&](const Status& s) { return s.st_uid == old.st_uid && s.st_gid == old.st_gid; },
                  [&](int file) { return fchown(file, old.st_uid, old.st_gid); });
  }

  [[nodiscard]] bool take_mode() const {
    const mode_t mode = old_.value_or(Status{}).st_mode & kPermissionBits;
    return ensure([&](const Status& s) { return (s.st_mode & kPermissionBits) == mode; },
                  [&](int file) { return fchmod(file, mode); });
  }

  // The end goes first, so that a full disk is met while the old content is whole.
  void overwrite() {
    const Descriptor file(open_existing(target_, O_WRONLY));
    const off_t old_size = file.status().st_size;
    const off_t size = new_.file().status().st_size;
    try {
      file.copy(new_.file(), old_size, size);
    } catch (const std::system_error&) {
      check(ftruncate(file.number(), old_size) == 0);
      throw;
    }
    // Until this is done, the new file is the only whole one.
    new_.keep(true);
    file.copy(new_.file(), 0, std::min(old_size, size));
    check(ftruncate(file.number(), size) == 0);
    file.sync();
    new_.keep(false);
  }

  fs::path target_;
  std::optional<Status> old_;
  Temporary new_;
  bool alike_;
};

// A name such as /dev/fd/1 stands for an open file, whose position and append mode must hold.
std::unique_ptr<Destination> open_descriptor(const fs::path& path) {
  const std::string name = path.filename();
  int number = 0;
  const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (fault != std::errc() || end != name.data() + name.size()) return nullptr;
  std::error_code ignored;
  const fs::path directory = fs::canonical(directory_of(path), ignored);
  if (directory != "/dev/fd") {
    if (!starts_with(directory.native(), "/proc/") || directory.filename() != "fd") return nullptr;
    if (!starts_with(directory.native(), fs::canonical("/proc/self", ignored).native() + '/')) {
      return std::make_unique<Stream>(open_existing(path, O_WRONLY | O_APPEND));
    }
  }
  const int flags = fcntl(number, F_GETFL);
  if (flags < 0) fail(ENOENT);
  if ((flags & O_ACCMODE) == O_RDONLY) fail(EACCES);
  return std::make_unique<Stream>(fcntl(number, F_DUPFD_CLOEXEC, 0));
}

}  // namespace

std::unique_ptr<Destination> open_destination(const std::string& path) {
  Status old{};
  const bool exists = stat(path.c_str(), &old) == 0;
  check(exists || errno == ENOENT);
  // The last link may point at a file that does not exist yet.
  fs::path target = path;
  for (;; target = target.parent_path() / fs::read_symlink(target)) {
    if (auto descriptor = open_descriptor(target)) return descriptor;
    if (!fs::is_symlink(target)) break;
  }
  if (!exists) return std::make_unique<RegularFile>(target, std::nullopt);
  if (!S_ISREG(old.st_mode)) return std::make_unique<Stream>(open_existing(path, O_WRONLY));
  check(faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0);
  return std::make_unique<RegularFile>(target, old);
}

}  // namespace tp::text

#endif
