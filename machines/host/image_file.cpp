#include "machines/host/image_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <utility>

#include "core/base/error.hpp"
#include "machines/host/output_file.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

std::array<i64, 4> stampOf(const std::string& path) {
    struct stat status {};
    ::stat(path.c_str(), &status);
    return {static_cast<i64>(status.st_ino), status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
}

u32 checksumOfImage(const Image& image) {
    const auto withNumber = [](uLong sum, u64 number) {
        return crc32_z(sum, reinterpret_cast<const u8*>(&number), sizeof number);
    };
    uLong sum = withNumber(0, image.size());
    for (const auto& [number, block] : image.blocks())
        sum = crc32_z(withNumber(sum, number), block.data(), block.size());
    return static_cast<u32>(sum);
}

}  // namespace

ImageFile::ImageFile(std::string path) : path_(std::move(path)), readOnly_(isReadOnly(path_) || isPackedFile(path_)) {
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

Image ImageFile::load(const Suitability& suitability) const {
    const auto stamp = stampOf(path_);
    Image image = readUnpacked(path_, suitability).image;
    if (!readOnly_) seen_ = {stamp, checksumOfImage(image)};
    return image;
}

void ImageFile::requireUnchanged() const {
    if (!fileExists(path_)) return;
    if (!exists()) throw StoreChanged(path_ + " has been created by another program, and is left as it is");
    if (!seen_) return;
    // Time stamps are coarse, so they are trusted only where reading the file again would take long.
    const auto stamp = stampOf(path_);
    if (stamp == seen_->stamp && std::cmp_greater(stamp[1], limits::listingBytes)) return;
    if (stamp[1] != seen_->stamp[1] || checksumOfImage(readImage(path_)) != seen_->checksum)
        throw StoreChanged(path_ + " has been changed by another program, and is left as it is");
}

void ImageFile::save(const Image& image) {
    requireUnchanged();
    OutputFile file(path_);
    ::flock(file.descriptor().number(), LOCK_EX | LOCK_NB);
    file.write(image);
    // Writing and syncing take time, in which the other program may have come.
    if (fileExists(path_) && ::fsync(file.descriptor().number()) != 0) refuseFile("write", path_);
    requireUnchanged();
    lock_ = file.commit();
    seen_ = {stampOf(path_), checksumOfImage(image)};
}

std::unique_ptr<ImageStore> ImageFile::beside() const {
    std::string path = withLabel(path_, "polybasic");
    for (int number = 2; fileExists(path); ++number) path = withLabel(path_, fmt::format("polybasic-{}", number));
    return std::make_unique<ImageFile>(path);
}

}  // namespace polybasic
