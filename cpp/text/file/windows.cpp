// Destinations and locks on Windows.
#ifdef _WIN32

#include <windows.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <system_error>
#include <utility>
#include <vector>

#include "text/file/system.hpp"
#include "text/poll.hpp"

namespace tp::text {
namespace {

constexpr std::size_t kBytesPerCall = std::size_t{1} << 22U;

std::errc last_error() {
  switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_NO_UNICODE_TRANSLATION:
      return std::errc::no_such_file_or_directory;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_UNABLE_TO_REMOVE_REPLACED:
      return std::errc::permission_denied;
    case ERROR_WRITE_PROTECT:
      return std::errc::read_only_file_system;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return std::errc::no_space_on_device;
    default:
      return std::errc::io_error;
  }
}

void check(bool succeeded) {
  if (!succeeded) throw std::system_error(std::make_error_code(last_error()));
}

struct Close {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, Close>;

Handle own(HANDLE handle) { return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle); }

void write_all(const Handle& file, std::string_view bytes) {
  while (!bytes.empty()) {
    DWORD count = 0;
    const auto size = static_cast<DWORD>(std::min(bytes.size(), kBytesPerCall));
    check(WriteFile(file.get(), bytes.data(), size, &count, nullptr) != 0);
    bytes.remove_prefix(count);
    if (!bytes.empty()) host::poll();
  }
}

std::wstring widen(const std::string& path) {
  std::wstring wide(path.size() + 1, L'\0');
  const int length = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path.c_str(), -1,
                                         wide.data(), static_cast<int>(wide.size()));
  check(length > 0);
  wide.resize(static_cast<std::size_t>(length) - 1);
  return wide;
}

// The full path, in the form that may be longer than MAX_PATH. A device, such as NUL, has its own.
std::wstring long_path(const std::string& path) {
  const std::wstring given = widen(path);
  std::wstring full(GetFullPathNameW(given.c_str(), 0, nullptr, nullptr), L'\0');
  const auto size = static_cast<DWORD>(full.size());
  const DWORD length = GetFullPathNameW(given.c_str(), size, full.data(), nullptr);
  check(length != 0 && length < size);
  full.resize(length);
  const auto starts_with = [&](const wchar_t* start) { return full.rfind(start, 0) == 0; };
  if (starts_with(LR"(\\?\)") || starts_with(LR"(\\.\)")) return full;
  return starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

Handle open_shared(const std::wstring& path, DWORD access, DWORD flags = FILE_ATTRIBUTE_NORMAL) {
  return own(CreateFileW(path.c_str(), access,
                         FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                         OPEN_EXISTING, flags, nullptr));
}

// The file's name with all links followed, if its file system can tell.
std::wstring final_path(const Handle& file, const std::wstring& given) {
  std::wstring path(GetFinalPathNameByHandleW(file.get(), nullptr, 0, 0), L'\0');
  const auto size = static_cast<DWORD>(path.size());
  const DWORD length = GetFinalPathNameByHandleW(file.get(), path.data(), size, 0);
  return length == 0 || length >= size ? given : path.substr(0, length);
}

// The file's ACL, closed to what the directory would add. Empty on a file system without ACLs.
std::vector<char> security_of(const std::wstring& path) {
  DWORD size = 0;
  GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  std::vector<char> security(size);
  if (size == 0) {
    check(GetLastError() == ERROR_NOT_SUPPORTED || GetLastError() == ERROR_INVALID_FUNCTION);
    return security;
  }
  check(GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, security.data(), size, &size) !=
        0);
  check(SetSecurityDescriptorControl(security.data(), SE_DACL_PROTECTED, SE_DACL_PROTECTED) != 0);
  return security;
}

// A device or a pipe.
class Stream : public Destination {
 public:
  explicit Stream(Handle file) : file_(std::move(file)) {}

  [[nodiscard]] bool is_temporary() const override { return false; }
  void write(std::string_view bytes) override { write_all(file_, bytes); }

 private:
  Handle file_;
};

class RegularFile : public Destination {
 public:
  RegularFile(std::wstring target, bool exists) : target_(std::move(target)), exists_(exists) {
    std::vector<char> security = exists ? security_of(target_) : std::vector<char>();
    SECURITY_ATTRIBUTES attributes{sizeof attributes, security.empty() ? nullptr : security.data(),
                                   FALSE};
    while (!file_) {
      path_ = new_name(kPartialPrefix);
      file_ = own(CreateFileW(path_.c_str(), GENERIC_WRITE, 0, &attributes, CREATE_NEW,
                              FILE_ATTRIBUTE_NORMAL, nullptr));
      check(file_ || GetLastError() == ERROR_FILE_EXISTS);
    }
  }

  ~RegularFile() override {
    file_.reset();
    if (!kept_) DeleteFileW(path_.c_str());
  }

  [[nodiscard]] bool is_temporary() const override { return true; }
  void write(std::string_view bytes) override { write_all(file_, bytes); }

  void sync() override {
    check(FlushFileBuffers(file_.get()) != 0);
    file_.reset();
    std::wstring whole = new_name(kWholePrefix);
    for (; MoveFileExW(path_.c_str(), whole.c_str(), 0) == 0; whole = new_name(kWholePrefix)) {
      check(GetLastError() == ERROR_ALREADY_EXISTS);
    }
    path_ = whole;
  }

  // ReplaceFileW carries over the ACL, the attributes and the named streams.
  void commit() override {
    if (exists_) {
      kept_ = ReplaceFileW(target_.c_str(), path_.c_str(), nullptr, 0, nullptr, nullptr) != 0;
      if (kept_) return;
      // After these two the old file is gone, and the new one is all there is.
      check(GetLastError() == ERROR_UNABLE_TO_MOVE_REPLACEMENT ||
            GetLastError() == ERROR_UNABLE_TO_MOVE_REPLACEMENT_2);
      kept_ = true;
    }
    check(MoveFileExW(path_.c_str(), target_.c_str(),
                      MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0);
    kept_ = true;
  }

 private:
  [[nodiscard]] std::wstring new_name(std::string_view prefix) const {
    static std::atomic<unsigned> serial{0};
    return target_.substr(0, target_.find_last_of(L"\\/:") + 1) +
           std::wstring(prefix.begin(), prefix.end()) + std::to_wstring(GetCurrentProcessId()) +
           L'-' + std::to_wstring(++serial);
  }

  std::wstring target_;
  bool exists_;
  std::wstring path_;
  Handle file_;
  bool kept_ = false;
};

// For a moment of ReplaceFileW no file has the name, so a lock cannot be on the file. It is an
// object of the system that is named after the path, and its maker holds it.
std::wstring lock_name(const std::string& path) {
  std::wstring name = long_path(path);
  const DWORD attributes = GetFileAttributesW(name.c_str());
  const bool link =
      attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0;
  const std::size_t end = link ? name.size() : name.find_last_of(L'\\') + 1;
  if (const Handle start = open_shared(name.substr(0, end), 0, FILE_FLAG_BACKUP_SEMANTICS)) {
    name = final_path(start, name.substr(0, end)) + name.substr(end);
  }
  CharUpperBuffW(name.data(), static_cast<DWORD>(name.size()));
  // FNV-1a, without the separators, since a directory's final path may or may not end in one.
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const wchar_t c : name) {
    if (c != L'\\') hash = (hash ^ static_cast<std::uint64_t>(c)) * 0x100000001B3U;
  }
  return L"Global\\tree_pointers-" + std::to_wstring(hash);
}

class NamedLock : public FileLock {
 public:
  NamedLock(std::wstring name, Handle object)
      : name_(std::move(name)), object_(std::move(object)) {}

  [[nodiscard]] bool covers(const std::string& path) const override {
    return lock_name(path) == name_;
  }

 private:
  std::wstring name_;
  Handle object_;
};

}  // namespace

std::unique_ptr<Destination> open_destination(const std::string& path) {
  const std::wstring name = long_path(path);
  Handle old = open_shared(name, GENERIC_WRITE);
  if (!old) {
    check(GetLastError() == ERROR_FILE_NOT_FOUND);
    return std::make_unique<RegularFile>(name, false);
  }
  if (GetFileType(old.get()) != FILE_TYPE_DISK) return std::make_unique<Stream>(std::move(old));
  return std::make_unique<RegularFile>(final_path(old, name), true);
}

bool file_holds(const std::string& path, std::string_view bytes) {
  const Handle file = open_shared(long_path(path), GENERIC_READ);
  if (!file) {
    check(last_error() == std::errc::no_such_file_or_directory);
    return false;
  }
  std::string buffer(std::size_t{1} << 16U, '\0');
  for (DWORD count = 0;; bytes.remove_prefix(count)) {
    check(ReadFile(file.get(), buffer.data(), static_cast<DWORD>(buffer.size()), &count, nullptr) !=
          0);
    if (count == 0) return bytes.empty();
    if (bytes.substr(0, count) != std::string_view(buffer.data(), count)) return false;
  }
}

// Here a socket has no descriptor.
bool is_socket(int /*descriptor*/) { return false; }

LockAttempt try_lock(const std::string& path) {
  std::wstring name = lock_name(path);
  SetLastError(ERROR_SUCCESS);
  Handle object(CreateEventW(nullptr, FALSE, FALSE, name.c_str()));
  // Access is denied to the object of another user.
  const DWORD error = GetLastError();
  if (error == ERROR_ALREADY_EXISTS || error == ERROR_ACCESS_DENIED) return {nullptr, true};
  if (!object) return {};
  return {std::make_unique<NamedLock>(std::move(name), std::move(object))};
}

}  // namespace tp::text

#endif
