#include "dialects/tiny/files/disk_format.hpp"

#include "core/base/text.hpp"
#include "core/media/eeprom_image.hpp"
#include "dialects/tiny/memory/workspace.hpp"
#include "dialects/tiny/text/program.hpp"

namespace polybasic::tiny {
namespace {

std::span<u8> fileNamed(EepromImage& chip, std::string_view name) {
    const auto number = parseInteger(name);
    const i64 count = std::ssize(chip.bytes) / fileSize;
    if (!number || *number < 0 || *number >= count) {
        refuse("there is no file '{}': the files of this EEPROM are numbered from 0 to {}", name, count - 1);
    }
    return std::span(chip.bytes).subspan(*number * fileSize, fileSize);
}

std::size_t storedBytes(ByteView file) {
    std::size_t total = 0;
    for (unsigned line = 0; line < linesPerFile; ++line) total += storedLine(file, line).size();
    return total;
}

std::span<u8> programNamed(EepromImage& chip, std::string_view name) {
    const std::span<u8> file = fileNamed(chip, name);
    if (storedBytes(file) == 0) refuse("file {} of this EEPROM is empty", name);
    return file;
}

}  // namespace

bool DiskFormat::recognises(const Image& image) const {
    try {
        return looksLikeSlots(EepromImage::read(image).bytes);
    } catch (const InputError&) {
        return false;
    }
}

Image DiskFormat::blank(std::string_view variant, std::string_view extension) const {
    const std::string chip = variant.empty() ? "24c512" : lowerCased(variant);
    for (std::size_t size = EepromImage::smallest; size <= EepromImage::largest; size *= 2) {
        const std::string kilobits = std::to_string(size * 8 / 1024);
        if (chip == "24c" + kilobits || chip == "24lc" + kilobits) return EepromImage::blank(size, extension).file();
    }
    refuse("there is no EEPROM '{}'; choose 24c32, 24c64, 24c128, 24c256 or 24c512", variant);
}

std::vector<FileEntry> DiskFormat::list(const Image& image) const {
    const EepromImage chip = EepromImage::read(image);
    std::vector<FileEntry> entries;
    for (std::size_t number = 0; number < chip.bytes.size() / fileSize; ++number) {
        const std::size_t size = storedBytes(ByteView(chip.bytes).subspan(number * fileSize, fileSize));
        if (size > 0) entries.push_back({std::to_string(number), "BASIC", size, true});
    }
    return entries;
}

Bytes DiskFormat::get(const Image& image, std::string_view name) const {
    EepromImage chip = EepromImage::read(image);
    const ByteView file = programNamed(chip, name);
    return {file.begin(), file.end()};
}

std::string DiskFormat::nameFor(std::string_view hostName, const Image& image) const {
    if (const auto number = parseInteger(hostName.substr(0, hostName.rfind('.')))) return std::to_string(*number);
    const EepromImage chip = EepromImage::read(image);
    for (std::size_t number = 0; number < chip.bytes.size() / fileSize; ++number) {
        if (storedBytes(ByteView(chip.bytes).subspan(number * fileSize, fileSize)) == 0) return std::to_string(number);
    }
    refuse("every file of this EEPROM is in use");
}

void DiskFormat::put(Image& image, std::string_view name, ByteView contents) const {
    EepromImage chip = EepromImage::read(image);
    if (contents.size() != fileSize || !looksLikeSlots(contents))
        refuse("this is not a Tiny BASIC program, and an EEPROM holds nothing else");
    std::ranges::copy(contents, fileNamed(chip, name).begin());
    image = chip.file();
}

void DiskFormat::remove(Image& image, std::string_view name) const {
    EepromImage chip = EepromImage::read(image);
    std::ranges::fill(programNamed(chip, name), EepromImage::erased);
    image = chip.file();
}

}  // namespace polybasic::tiny
