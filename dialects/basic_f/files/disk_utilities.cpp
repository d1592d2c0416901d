#include "dialects/basic_f/files/disk_utilities.hpp"

#include <fmt/core.h>

#include <array>

#include "core/base/archive.hpp"
#include "core/base/text.hpp"
#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f {
namespace {

struct UtilityScript {
    std::string_view name;
    std::array<std::string_view, 2> questions;
};

constexpr std::array<UtilityScript, 5> utilityScripts{{
    {"LIST", {"Drive (0 or 1)? "}},
    {"INIT", {"Drive (0 or 1)? ", "Erase all its files (y/n)? "}},
    {"COPY", {"From (drive or file)? ", "To (drive or file)? "}},
    {"RENAME", {"Old name? ", "New name? "}},
    {"CHATR", {"Name? ", "Attributes (APRW)? "}},
}};

void copyDiskFile(DiskFolder& folder, const DiskFolder::Entry& from, const Descriptor& to) {
    SordFile file = folder.load(from);
    if (folder.find(to.drive, to.name)) fail(Error::FileExists);
    file.header.name = to.name;
    folder.store(to.drive, file);
    folder.setAttributes({to.drive, to.name, from.extension}, from.attributes);
}

}  // namespace

std::optional<DiskUtility> DiskUtility::named(std::string_view name) {
    for (std::size_t index = 0; index < utilityScripts.size(); ++index) {
        if (utilityScripts[index].name != upperCased(trimmed(name))) continue;
        DiskUtility utility;
        utility.kind_ = static_cast<Kind>(index);
        return utility;
    }
    return std::nullopt;
}

std::string_view DiskUtility::question() const {
    const auto& questions = utilityScripts[static_cast<std::size_t>(kind_)].questions;
    return answers_.size() < questions.size() ? questions[answers_.size()] : "";
}

u8 DiskUtility::driveIn(std::size_t index) const {
    const std::string_view text = trimmed(answers_[index]);
    if (text.size() > 1 || (!text.empty() && !isDigit(text[0]))) fail(Error::BadDrive);
    return text.empty() ? 0 : low8(text[0] - '0');
}

Descriptor DiskUtility::fileIn(std::size_t index) const {
    Descriptor descriptor = Descriptor::parse(trimmed(answers_[index]), DeviceKind::Disk);
    if (descriptor.device != DeviceKind::Disk) fail(Error::BadFileName);
    return descriptor;
}

std::string DiskUtility::act(DiskFolder& folder) const {
    switch (kind_) {
    case Kind::List: return list(folder);
    case Kind::Initialise: return initialise(folder);
    case Kind::Copy: return copy(folder);
    case Kind::Rename: return rename(folder);
    default: return changeAttributes(folder);
    }
}

std::string DiskUtility::list(const DiskFolder& folder) const {
    const std::vector<DiskFolder::Entry> entries = folder.entries(driveIn(0));
    std::string text;
    std::size_t used = 0;
    for (const DiskFolder::Entry& entry : entries) {
        const std::size_t size = folder.sizeOf(entry);
        used += size;
        text += fmt::format("{:9} {} {:4} {:6}\r", entry.name, entry.extension, entry.attributes, size);
    }
    return text + fmt::format("Files {}\rUsed {}, free {}\r", entries.size(), used,
                              DiskFolder::capacity - std::min(used, DiskFolder::capacity));
}

std::string DiskUtility::initialise(DiskFolder& folder) const {
    const std::vector<DiskFolder::Entry> entries = folder.entries(driveIn(0));
    const std::string consent = upperCased(trimmed(answers_[1]));
    if (consent != "Y" && consent != "YES") return "Nothing erased\r";
    for (const DiskFolder::Entry& entry : entries) folder.remove(entry);
    return fmt::format("Files erased: {}\r", entries.size());
}

/// A single digit is a drive; anything else is a file.
std::string DiskUtility::copy(DiskFolder& folder) const {
    const auto isDrive = [&](std::size_t index) {
        return trimmed(answers_[index]).size() == 1 && isDigit(trimmed(answers_[index])[0]);
    };
    const std::vector<DiskFolder::Entry> sources =
        isDrive(0) ? folder.entries(driveIn(0)) : std::vector{folder.need(fileIn(0).drive, fileIn(0).name)};
    const auto targetOf = [&](const DiskFolder::Entry& source) {
        return isDrive(0) || isDrive(1) ? Descriptor{DeviceKind::Disk, driveIn(1), source.name} : fileIn(1);
    };
    for (const DiskFolder::Entry& source : sources) {
        if (source.has('R')) fail(Error::ReadProtected);
        if (const Descriptor target = targetOf(source); folder.find(target.drive, target.name)) fail(Error::FileExists);
    }
    for (const DiskFolder::Entry& source : sources) copyDiskFile(folder, source, targetOf(source));
    return fmt::format("Files copied: {}\r", sources.size());
}

std::string DiskUtility::rename(DiskFolder& folder) const {
    const DiskFolder::Entry entry = folder.need(fileIn(0).drive, fileIn(0).name);
    if (entry.has('P')) fail(Error::EraseProtected);
    if (folder.find(entry.drive, fileIn(1).name)) fail(Error::FileExists);
    folder.rename(entry, fileIn(1).name);
    return {};
}

std::string DiskUtility::changeAttributes(DiskFolder& folder) const {
    const DiskFolder::Entry entry = folder.need(fileIn(0).drive, fileIn(0).name);
    const std::string given = upperCased(trimmed(answers_[1]));
    if (given.find_first_not_of(DiskFolder::attributeLetters) != std::string::npos) fail(Error::BadArgument);
    std::string letters(DiskFolder::attributeLetters);
    std::erase_if(letters, [&](char letter) { return given.find(letter) == std::string::npos; });
    folder.setAttributes(entry, letters);
    return {};
}

void DiskUtility::serialize(Archive& archive) {
    archive(kind_, answers_);
    archive.require(kind_ <= Kind::ChangeAttributes);
}

}  // namespace polybasic::basic_f
