#include "dialects/basic_f/files/disk_folder.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f {
namespace {

constexpr const char* attributesFile = "FD5-attributes.txt";
constexpr std::string_view secondDrivePrefix = "drive1.";

template <class Action>
auto onHost(Action action) {
    try {
        return action();
    } catch (const InputError&) {
        fail(Error::DiskTransfer);
    }
}

/// Nothing unless it is exactly the name that the unit would give a file.
std::optional<DiskFolder::Entry> entryNamed(const std::string& hostName) {
    const std::vector<std::string_view> parts = split(hostName, '.');
    if (parts.size() < 2) return std::nullopt;
    DiskFolder::Entry entry{parts.size() > 2 ? u8{1} : u8{0}, "", std::string(parts.back())};
    for (std::string_view coded = parts[parts.size() - 2]; !coded.empty();) {
        const bool escaped = coded.size() >= 3 && coded[0] == '%';
        entry.name += escaped ? static_cast<char>(hexDigitValue(coded[1]) * 16 + hexDigitValue(coded[2])) : coded[0];
        coded.remove_prefix(escaped ? 3 : 1);
    }
    const bool known =
        entry.extension == "BF" || entry.extension == "DT" || entry.extension == "CM" || entry.extension == "VM";
    const bool fits = !entry.name.empty() && entry.name.size() <= SordHeader::nameLength;
    return known && fits && entry.hostName() == hostName ? std::optional(entry) : std::nullopt;
}

}  // namespace

std::string DiskFolder::Entry::hostName() const {
    std::string text(drive == 0 ? "" : secondDrivePrefix);
    for (const char code : name) {
        const bool plain = isLetter(code) || isDigit(code) || code == '-' || code == '_';
        text += plain ? std::string(1, code) : fmt::format("%{:02X}", low8(code));
    }
    return text + '.' + extension;
}

FileFolder& DiskFolder::folder() const {
    if (!attached()) fail(Error::TimeOut);
    return *slot_->folder();
}

std::map<std::string, std::string> DiskFolder::readAttributes() const {
    std::map<std::string, std::string> found;
    const Bytes text = onHost([&] { return folder().read(attributesFile); }).value_or(Bytes());
    for (const std::string_view line : split(asText(text), '\n')) {
        const std::vector<std::string_view> words = split(trimmed(line), ' ');
        if (words.size() == 2) found.emplace(words[0], words[1].substr(0, attributeLetters.size()));
    }
    return found;
}

std::vector<DiskFolder::Entry> DiskFolder::entries(u8 drive) const {
    std::map<std::string, std::string> attributes = readAttributes();
    if (drive >= driveCount) fail(Error::BadDrive);
    std::vector<Entry> found;
    for (const std::string& hostName : onHost([&] { return folder().names(); })) {
        std::optional<Entry> entry = entryNamed(hostName);
        if (!entry || entry->drive != drive) continue;
        entry->attributes = attributes[hostName];
        found.push_back(std::move(*entry));
    }
    return found;
}

std::optional<DiskFolder::Entry> DiskFolder::find(u8 drive, std::string_view name) const {
    const std::vector<Entry> all = entries(drive);
    if (name.empty()) fail(Error::NoFileName);
    const auto found = std::ranges::find(all, name, &Entry::name);
    return found == all.end() ? std::nullopt : std::optional(*found);
}

DiskFolder::Entry DiskFolder::need(u8 drive, std::string_view name) const {
    const std::optional<Entry> entry = find(drive, name);
    if (!entry) fail(Error::NoSuchFile);
    return *entry;
}

std::size_t DiskFolder::bytesUsed(u8 drive, std::string_view except) const {
    std::size_t total = 0;
    for (const Entry& entry : entries(drive)) {
        if (entry.name != except) total += sizeOf(entry);
    }
    return total;
}

Bytes DiskFolder::bytesOf(const Entry& entry) const {
    return onHost([&] { return folder().read(entry.hostName()); }).value_or(Bytes());
}

SordFile DiskFolder::load(const Entry& entry) const {
    Bytes bytes = bytesOf(entry);
    if (entry.extension == "DT") return {{SordHeader::Data, entry.name}, std::move(bytes)};
    std::vector<SordFile> files = onHost([&] { return filesOn(readSordCas(bytes)); });
    if (files.size() != 1 || files[0].header.extension() != entry.extension) fail(Error::WrongFile);
    files[0].header.name = entry.name;
    return std::move(files[0]);
}

void DiskFolder::store(u8 drive, const SordFile& file) {
    const Entry entry{drive, file.header.name, std::string(file.header.extension())};
    const Bytes bytes = entry.extension == "DT" ? file.contents : writeSordCas(file.blocks());
    if (!find(drive, entry.name) && entries(drive).size() >= mostFiles) fail(Error::TooManyFiles);
    if (bytesUsed(drive, entry.name) + bytes.size() > capacity) fail(Error::DiskFull);
    onHost([&] { folder().write(entry.hostName(), bytes); });
}

void DiskFolder::remove(const Entry& entry) {
    onHost([&] { folder().remove(entry.hostName()); });
    if (!entry.attributes.empty()) setAttributes(entry, "");
}

void DiskFolder::rename(const Entry& entry, const std::string& name) {
    const Entry renamed{entry.drive, name, entry.extension};
    onHost([&] { folder().write(renamed.hostName(), bytesOf(entry)); });
    setAttributes(renamed, entry.attributes);
    remove(entry);
}

void DiskFolder::setAttributes(const Entry& entry, std::string_view letters) {
    std::map<std::string, std::string> all = readAttributes();
    const bool wasEmpty = all.empty();
    all[entry.hostName()] = letters;
    std::string text;
    for (const auto& [hostName, attributes] : all)
        text += attributes.empty() ? "" : fmt::format("{} {}\n", hostName, attributes);
    if (text.empty() && wasEmpty) return;
    onHost([&] { text.empty() ? folder().remove(attributesFile) : folder().write(attributesFile, asBytes(text)); });
}

}  // namespace polybasic::basic_f
