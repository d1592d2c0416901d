#include "machines/host/image_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include "core/base/error.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {

ImageFile::ImageFile(std::string path) : path_(std::move(path)), readOnly_(isReadOnly(path_)) {
    if (path_ == standardStream) refuse("changes cannot be kept in standard input; name a file for the image");
    if (readOnly_) return;
    // Each save replaces the file, so the lock counts only if the name still leads to the file that was locked.
    while (fileExists(path_)) {
        lock_ = Descriptor(::open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
        struct stat locked {};
        struct stat named {};
        if (!lock_.isOpen() || ::fstat(lock_.number(), &locked) != 0) refuseFile("open", path_);
        if (!S_ISREG(locked.st_mode)) refuse("cannot use {} as an image: it is not a plain file", path_);
        if (::flock(lock_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            refuse("{} is in use by another polybasic, or in another drive", path_);
        }
        if (::stat(path_.c_str(), &named) == 0 && named.st_ino == locked.st_ino) return;
    }
    lock_ = Descriptor();
    requireWritable(path_);
}

void ImageFile::save(const Image& image) {
    OutputFile file(path_);
    ::flock(file.descriptor().number(), LOCK_EX | LOCK_NB);
    file.write(image);
    if (!exists() && fileExists(path_)) refuse("{} has been created by another program, and is left as it is", path_);
    lock_ = file.commit();
}

}  // namespace polybasic
