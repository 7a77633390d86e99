// Destinations on Linux, macOS and other POSIX systems.
#ifndef _WIN32

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <system_error>
#include <utility>

#include "text/chars.hpp"
#include "text/file/posix/descriptor.hpp"
#include "text/file/system.hpp"
#include "text/poll.hpp"

namespace tp::text {
namespace {

namespace fs = std::filesystem;
using posix::check;
using posix::Descriptor;
using posix::fail;
using posix::Status;

constexpr mode_t kPermissionBits = 07777;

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

// A device, a pipe or a descriptor that is open already.
class Stream : public Destination {
 public:
  explicit Stream(int number) : file_(number) { check(number >= 0); }

  [[nodiscard]] bool is_temporary() const override { return false; }
  void write(std::string_view bytes) override { file_.write(bytes); }

 private:
  Descriptor file_;
};

// A new file, which is removed unless it is kept. Where the system allows, it starts without a
// name, so that a process that is killed leaves nothing.
class Temporary {
 public:
  enum class Start : bool { kNamed, kNameless };

  Temporary(fs::path directory, mode_t mode, Start start)
      : directory_(std::move(directory)), file_(create(mode, start)) {}
  Temporary(const Temporary&) = delete;
  Temporary& operator=(const Temporary&) = delete;
  ~Temporary() {
    if (!kept_ && !name_.empty()) unlink(name_.c_str());
  }

  [[nodiscard]] fs::path path() const {
    return name_.empty() ? fs::path(kOpenFiles) / std::to_string(file_.number()) : name_;
  }
  [[nodiscard]] const Descriptor& file() const { return file_; }
  void keep(bool kept) { kept_ = kept; }

  // Gives it the name of a whole file. False if it has no name, and cannot get one.
  bool name_as_whole() {
    for (;;) {
      fs::path whole = new_name(kWholePrefix);
      // An earlier process with the same number may have left the only copy of its document.
      if (access(whole.c_str(), F_OK) == 0) continue;
      if (!name_.empty()) {
        check(std::rename(name_.c_str(), whole.c_str()) == 0);
      } else if (linkat(AT_FDCWD, path().c_str(), AT_FDCWD, whole.c_str(), AT_SYMLINK_FOLLOW) !=
                 0) {
        return false;
      }
      name_ = std::move(whole);
      return true;
    }
  }

 private:
  static constexpr const char* kOpenFiles = "/proc/self/fd";

  // Processes in different containers may have the same number.
  [[nodiscard]] fs::path new_name(std::string_view prefix) const {
    static std::atomic<std::int64_t> serial{
        std::chrono::system_clock::now().time_since_epoch().count()};
    return directory_ /
           (std::string(prefix) + std::to_string(getpid()) + '-' + std::to_string(++serial));
  }

  int create(mode_t mode, [[maybe_unused]] Start start) {
#ifdef O_TMPFILE
    if (start == Start::kNameless && access(kOpenFiles, X_OK) == 0) {
      const int number = open(directory_.c_str(), O_RDWR | O_TMPFILE | O_CLOEXEC, mode);
      if (number >= 0) return number;
    }
#endif
    for (;;) {
      name_ = new_name(kPartialPrefix);
      const int number = open(name_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
      if (number >= 0) return number;
      check(errno == EEXIST || errno == EINTR);
    }
  }

  fs::path directory_;
  fs::path name_;
  Descriptor file_;
  bool kept_ = false;
};

// Where the new file cannot be given exactly the old one's owner, group and attributes, or cannot
// take its name, it is copied into the old one when it is complete.
class RegularFile : public Destination {
 public:
  RegularFile(fs::path target, const std::optional<Status>& old)
      : target_(std::move(target)), old_(old) {
    start(Temporary::Start::kNameless);
  }

  [[nodiscard]] bool is_temporary() const override { return true; }
  void write(std::string_view bytes) override { new_->file().write(bytes); }

  void sync() override {
    // Writing clears the set-user-ID and set-group-ID bits.
    if (old_ && alike_) alike_ = take_mode();
    new_->file().sync();
  }

  void commit() override {
    if (!new_->name_as_whole()) copy_to_named();
    if (!alike_) return overwrite();
    if (std::rename(new_->path().c_str(), target_.c_str()) != 0) {
      // The file is a mount point, as one that is bound into a container is.
      check(old_ && (errno == EBUSY || errno == EXDEV));
      return overwrite();
    }
    new_->keep(true);
    // A directory may be writable and not readable.
    const Descriptor directory(open(directory_of(target_).c_str(), O_RDONLY | O_CLOEXEC));
    if (directory.number() >= 0) check(directory.try_sync() || errno != EIO);
  }

 private:
  void start(Temporary::Start how) {
    new_ =
        std::make_unique<Temporary>(directory_of(target_), old_ ? old_->st_mode & 0600 : 0666, how);
    alike_ = !old_ ||
             (take_owner() && copy_attributes(target_, new_->path(), new_->file()) && take_mode());
  }

  // Some systems make files without a name, and forbid links.
  void copy_to_named() {
    const std::unique_ptr<Temporary> nameless = std::move(new_);
    start(Temporary::Start::kNamed);
    new_->file().copy(nameless->file(), 0, nameless->file().status().st_size);
    sync();
    new_->name_as_whole();
  }

  // Some file systems refuse any change, and some accept one without making it.
  template <typename Test, typename Change>
  bool ensure(Test holds, Change change) const {
    return holds(new_->file().status()) ||
           (change(new_->file().number()) == 0 && holds(new_->file().status()));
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
    const off_t size = new_->file().status().st_size;
    try {
      file.copy(new_->file(), old_size, size);
    } catch (const std::system_error&) {
      check(ftruncate(file.number(), old_size) == 0);
      throw;
    }
    // Until this is done, the new file is the only whole one.
    new_->keep(true);
    file.copy(new_->file(), 0, std::min(old_size, size));
    check(ftruncate(file.number(), size) == 0);
    file.sync();
    new_->keep(false);
  }

  fs::path target_;
  std::optional<Status> old_;
  std::unique_ptr<Temporary> new_;
  bool alike_ = false;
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

bool file_holds(const std::string& path, std::string_view bytes) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK));
  if (file.number() < 0) {
    check(errno == ENOENT);
    return false;
  }
  std::string buffer(std::size_t{1} << 16U, '\0');
  for (;;) {
    const ssize_t count = read(file.number(), buffer.data(), buffer.size());
    if (count == 0) return bytes.empty();
    check(count > 0 || errno == EINTR);
    const std::string_view piece(buffer.data(),
                                 static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    if (!starts_with(bytes, piece)) return false;
    bytes.remove_prefix(piece.size());
  }
}

bool is_socket(int descriptor) {
  Status status{};
  return fstat(descriptor, &status) == 0 && S_ISSOCK(status.st_mode);
}

}  // namespace tp::text

#endif
