#include "machines/host/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "core/base/error.hpp"

namespace polybasic {
namespace {

constexpr mode_t usualPermissions = 0666;

std::string folderOf(const std::string& path) { return std::filesystem::path(path).parent_path(); }

std::string temporaryNameFor(const std::string& target, int descriptor) {
    return fmt::format("{}/.polybasic-{}-{}.tmp", folderOf(target), ::getpid(), descriptor);
}

}  // namespace

bool isReadOnly(const std::string& path) {
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0) return false;
    return (status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0 || ::access(path.c_str(), W_OK) != 0;
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
    if (path_ == standardStream) {
        path_ = "the standard output";
        file_ = Descriptor(::dup(STDOUT_FILENO));
        return;
    }
    struct stat status {};
    const bool exists = ::stat(path_.c_str(), &status) == 0;
    if (exists && (!S_ISREG(status.st_mode) || path_.starts_with("/dev/std") || path_.starts_with("/dev/fd/"))) {
        file_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
        if (!file_.isOpen()) refuseFile("write", path_);
        return;
    }
    if (isReadOnly(path_)) refuse("cannot write {}: it is read-only", path_);

    std::error_code error;
    target_ = std::filesystem::weakly_canonical(std::filesystem::absolute(path_, error), error);
    if (error) refuse("cannot write {}: {}", path_, error.message());
    file_ = Descriptor(::open(folderOf(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, usualPermissions));
    if (!file_.isOpen() || !fileExists("/proc/self/fd")) {
        // Unlike mkstemp, this leaves the permissions to the umask.
        constexpr int mostAttempts = 1000;
        for (int attempt = 0; temporary_.empty(); ++attempt) {
            const std::string name = temporaryNameFor(target_, -attempt - 1);
            file_ = Descriptor(::open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, usualPermissions));
            if (file_.isOpen()) temporary_ = name;
            if (!file_.isOpen() && (errno != EEXIST || attempt == mostAttempts)) refuseFile("write", path_);
        }
    }
    if (!exists) return;
    // Only the superuser can give a file away, but any member of its group can keep that.
    if (::fchown(file_.number(), status.st_uid, status.st_gid) != 0) {
        [[maybe_unused]] const int ignored = ::fchown(file_.number(), static_cast<uid_t>(-1), status.st_gid);
    }
    ::fchmod(file_.number(), status.st_mode & ACCESSPERMS);
}

OutputFile::~OutputFile() {
    if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::append(ByteView bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(file_.number(), bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) refuseFile("write", path_);
        if (count > 0) bytes = bytes.subspan(count);
    }
}

void OutputFile::writeAt(u64 offset, ByteView bytes) {
    if (::lseek(file_.number(), static_cast<off_t>(offset), SEEK_SET) < 0) refuseFile("write", path_);
    append(bytes);
}

void OutputFile::write(const Image& image) {
    if (target_.empty()) {
        for (u64 offset = 0; offset < image.size(); offset += 0x10000) append(image.slice(offset, 0x10000));
        return;
    }
    if (::ftruncate(file_.number(), static_cast<off_t>(image.size())) != 0) refuseFile("write", path_);
    for (const auto& [number, block] : image.blocks()) {
        const u64 offset = number * Image::blockSize;
        writeAt(offset, ByteView(block).first(std::min<u64>(block.size(), image.size() - offset)));
    }
}

void OutputFile::rewriteStart(ByteView bytes) {
    if (!target_.empty()) writeAt(0, bytes);
}

void OutputFile::nameTemporary() {
    const std::string name = temporaryNameFor(target_, file_.number());
    const std::string link = fmt::format("/proc/self/fd/{}", file_.number());
    ::unlink(name.c_str());
    if (::linkat(AT_FDCWD, link.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) refuseFile("write", path_);
    temporary_ = name;
}

Descriptor OutputFile::commit() {
    if (!target_.empty()) {
        // Without this a power cut could leave the new name on data that never reached the disk.
        if (fileExists(target_) && ::fsync(file_.number()) != 0) refuseFile("write", path_);
        if (temporary_.empty()) nameTemporary();
        if (::rename(temporary_.c_str(), target_.c_str()) != 0) refuseFile("write", path_);
        temporary_.clear();
    }
    return std::move(file_);
}

void requireWritable(const std::string& path) {
    // Opening a pipe and closing it again would end its reader.
    std::error_code ignored;
    if (!std::filesystem::is_fifo(path, ignored)) const OutputFile unused(path);
}

void writeFile(const std::string& path, ByteView bytes) {
    OutputFile file(path);
    file.append(bytes);
    file.commit();
}

void writeImage(const std::string& path, const Image& image) {
    OutputFile file(path);
    file.write(image);
    file.commit();
}

}  // namespace polybasic
