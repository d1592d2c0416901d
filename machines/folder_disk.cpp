#include "machines/folder_disk.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/files/file_name.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"

namespace polybasic {
namespace {

bool isSetAside(const std::string& name) {
    return name.ends_with(".erased") || name.ends_with(".outside") || name.ends_with('~');
}

bool isListingFile(const std::string& name, ByteView contents) {
    return fileExtension(name) == "bas" && looksLikeText(contents);
}

}  // namespace

FolderDisk::FolderDisk(std::unique_ptr<FileFolder> folder, std::string path, const VolumeFormat& format,
                       const Language* language, Stamp stamp)
    : folder_(std::move(folder)),
      path_(std::move(path)),
      format_(format),
      language_(language),
      stamp_(std::move(stamp)),
      image_(format.blank("", "")) {}

bool FolderDisk::isOnDisk(const std::string& diskName) const {
    return std::ranges::any_of(format_.list(image_),
                               [&](const FileEntry& entry) { return upperCased(entry.name) == upperCased(diskName); });
}

bool FolderDisk::dropsExtensions() const { return format_.nameFor("a.bas", image_).find('.') == std::string::npos; }

std::optional<u16> FolderDisk::loadAddressIn(const std::string& name) const {
    const std::string digits = fileExtension(fileStem(name));
    if (fileExtension(name) != "bin" || digits.size() != 4 || !dropsExtensions()) return std::nullopt;
    const std::optional<long long> address = parseInteger("0x" + digits);
    return address ? std::optional(low16(*address)) : std::nullopt;
}

bool FolderDisk::isSameFile(const std::string& name, const Pair& pair, const FileEntry& entry) const {
    return pair.diskName == entry.name && loadAddressIn(name) == entry.load;
}

void FolderDisk::putOnDisk(const std::string& name, Pair& pair) {
    constexpr std::size_t shortStem = 8;
    const std::string extension = fileExtension(name);
    const std::string shortName =
        fileStem(name).substr(0, shortStem) + (extension.empty() ? "" : "." + extension.substr(0, 3));
    Bytes contents = pair.inFolder;
    if (language_ != nullptr && isListingFile(name, contents))
        contents = language_->fileOfProgram(tokeniseListing(contents, *language_, name), fileStem(name));
    const std::vector<FileEntry> before = format_.list(image_);
    const std::optional<u16> load = loadAddressIn(name);
    const auto put = [&](const std::string& hostName) {
        const std::string diskName = format_.nameFor(load ? fileStem(name) : hostName, image_);
        if (isOnDisk(diskName)) refuse("another file is {} there", upperCased(diskName));
        load ? format_.putCode(image_, diskName, {contents, *load}) : format_.put(image_, diskName, contents);
    };
    try {
        put(name);
    } catch (const InputError&) {
        if (shortName == name) throw;
        put(shortName);
    }
    for (const FileEntry& entry : format_.list(image_)) {
        if (std::ranges::count(before, entry.name, &FileEntry::name) == 0) pair.diskName = entry.name;
    }
    pair.onDisk = format_.get(image_, pair.diskName);
}

std::optional<Image> FolderDisk::takeOutsideChanges() {
    if (looksToPutOff_ > 0) {
        --looksToPutOff_;
        return std::nullopt;
    }
    const bool isFirst = !lastStamp_;
    const std::string stamp = stamp_ ? stamp_() : "";
    if (std::exchange(lastStamp_, stamp) == stamp && stamp_) return std::nullopt;
    std::map<std::string, Bytes> files;
    for (const std::string& name : folder_->names()) {
        try {
            if (std::optional<Bytes> contents = isSetAside(name) ? std::nullopt : folder_->read(name))
                files[name] = std::move(*contents);
        } catch (const InputError& error) {
            if (isFirst) remarks_.emplace_back(error.what());
        }
    }
    bool changed = isFirst;
    std::erase_if(pairs_, [&](const auto& known) {
        const auto& [name, pair] = known;
        const auto found = files.find(name);
        if (found != files.end() && found->second == pair.inFolder) return false;
        if (isOnDisk(pair.diskName)) format_.remove(image_, pair.diskName);
        return changed = true;
    });
    // Programs come first, in case the disk has no room for everything.
    for (const bool programs : {true, false}) {
        for (auto& [name, contents] : files) {
            if (pairs_.contains(name) || (fileExtension(name) == "bas") != programs) continue;
            changed = true;
            try {
                putOnDisk(name, pairs_[name] = {std::move(contents)});
            } catch (const InputError& error) {
                remarks_.push_back(fmt::format("{} is not on the disk: {}", name, error.what()));
            }
        }
    }
    return changed ? std::optional(image_) : std::nullopt;
}

std::string FolderDisk::folderNameFor(const FileEntry& entry) const {
    for (const auto& [name, pair] : pairs_) {
        if (isSameFile(name, pair, entry)) return name;
    }
    std::string name = lowerCased(entry.name);
    std::ranges::replace(name, '/', '_');
    if (name.empty() || name.starts_with('.')) name.insert(0, "_");
    if (entry.load) return fmt::format("{}.{:04x}.bin", name, *entry.load);
    return dropsExtensions() ? name + (entry.runnable ? ".bas" : ".dat") : name;
}

void FolderDisk::putInFolder(const FileEntry& entry, const Bytes& contents, const std::map<std::string, Pair>& before) {
    const std::string name = folderNameFor(entry);
    const auto known = before.find(name);
    const std::optional<Bytes> present = folder_->read(name);
    const bool wasOnDisk = known != before.end() && !known->second.diskName.empty();
    if (present && (!wasOnDisk || *present != known->second.inFolder)) {
        folder_->write(name + ".outside", *present);
        remarks_.push_back(fmt::format("the machine has saved {0}; what the folder had is now {0}.outside", name));
    }
    Bytes inFolder = contents;
    // A file that has been renamed, as to a backup, keeps its text as it was written.
    const auto renamed = std::ranges::find_if(
        before, [&](const auto& old) { return !contents.empty() && old.second.onDisk == contents; });
    if (renamed != before.end()) {
        inFolder = renamed->second.inFolder;
    } else if (language_ != nullptr && fileExtension(name) == "bas" && (!present || looksLikeText(*present))) {
        try {
            const std::optional<Bytes> program = language_->programInFile(contents);
            if (program && !listingLossWarning(*program, *language_, name)) {
                const std::string listing = listingOf(*program, *language_);
                inFolder.assign(listing.begin(), listing.end());
            }
        } catch (const InputError&) {
            // It stays as the machine wrote it.
        }
    }
    folder_->write(name, inFolder);
    pairs_[name] = {std::move(inFolder), entry.name, contents};
}

void FolderDisk::save(const Image& image) {
    const std::map<std::string, Pair> before = pairs_;
    const std::vector<FileEntry> entries = naming(path_, [&] { return format_.list(image); });
    bool filesChanged = false, hasTemporary = false;
    for (const FileEntry& entry : entries) {
        hasTemporary = hasTemporary || entry.name.ends_with(".$$$");
        if (entry.name.ends_with(".$$$")) continue;
        const Bytes contents = format_.get(image, entry.name);
        const auto isThat = [&](const auto& old) {
            return isSameFile(old.first, old.second, entry) && old.second.onDisk == contents;
        };
        if (std::ranges::any_of(before, isThat)) continue;
        filesChanged = true;
        putInFolder(entry, contents, before);
    }
    for (const auto& old : before) {
        const std::string& name = old.first;
        const auto isThat = [&](const FileEntry& entry) { return isSameFile(name, old.second, entry); };
        if (old.second.diskName.empty() || std::ranges::any_of(entries, isThat)) continue;
        filesChanged = true;
        pairs_.erase(name);
        const std::optional<Bytes> present = folder_->read(name);
        if (!present) continue;
        const auto holdsIt = [&](const auto& other) { return other.second.inFolder == *present; };
        if (std::ranges::none_of(pairs_, holdsIt)) folder_->write(name + ".erased", *present);
        folder_->remove(name);
    }
    constexpr int patience = 40;
    looksToPutOff_ = hasTemporary || (!filesChanged && image != image_) ? patience : 0;
    image_ = image;
}

}  // namespace polybasic
