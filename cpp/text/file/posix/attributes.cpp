// ACLs and extended attributes, which each POSIX system has its own calls for.
#ifndef _WIN32

#ifdef __linux__
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#include <sys/acl.h>
#endif

#include <map>
#include <optional>

#include "text/file/posix/descriptor.hpp"

namespace tp::text::posix {

#ifdef __linux__

namespace {

using Attributes = std::map<std::string, std::string>;

// Nothing if one cannot be read. Those that vouch for the content are left out.
std::optional<Attributes> attributes_of(const std::string& path) {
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

}  // namespace

// An ACL is an extended attribute, and a new file may have inherited one from its directory.
bool copy_attributes(const std::string& from, const std::string& to, const Descriptor& file) {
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

// COPYFILE_ACL would keep the entries that the new file inherited from its directory.
bool copy_attributes(const std::string& from, const std::string& /*to*/, const Descriptor& file) {
  const Descriptor old(open(from.c_str(), O_RDONLY | O_CLOEXEC));
  if (old.number() < 0 || fcopyfile(old.number(), file.number(), nullptr, COPYFILE_XATTR) != 0) {
    return false;
  }
  acl_t acl = acl_get_fd_np(old.number(), ACL_TYPE_EXTENDED);
  if (acl == nullptr && errno != ENOENT) return errno == ENOTSUP || errno == EOPNOTSUPP;
  if (acl == nullptr) acl = acl_init(0);
  if (acl == nullptr) return false;
  const bool copied = acl_set_fd_np(file.number(), acl, ACL_TYPE_EXTENDED) == 0 ||
                      errno == ENOTSUP || errno == EOPNOTSUPP;
  acl_free(acl);
  return copied;
}

#else

bool copy_attributes(const std::string& /*from*/, const std::string& /*to*/,
                     const Descriptor& /*file*/) {
  return true;
}

#endif

}  // namespace tp::text::posix

#endif
