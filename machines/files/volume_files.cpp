#include "machines/files/volume_files.hpp"

#include <algorithm>

#include "machines/catalogue.hpp"
#include "machines/files/file_name.hpp"
#include "machines/files/foreign_program.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/listing_rows.hpp"
#include "machines/files/plain_text.hpp"

namespace polybasic {
namespace {

bool isNamedAsListing(const std::string& fileName) { return fileExtension(fileName) == "bas"; }

/// The BASIC of the machine that uses this format, or null.
const Language* languageUsing(const VolumeFormat& format) {
    for (const Profile& profile : Profile::shipped()) {
        if (profile.leadsFamily && std::ranges::count(profile.media, &format, &MediaSlot::format) > 0)
            return profile.language;
    }
    return nullptr;
}

bool isTapeExtension(std::string_view extension) {
    for (const Profile& profile : Profile::shipped()) {
        for (const MediaSlot& slot : profile.media) {
            if (slot.isTape() && slot.format != nullptr && std::ranges::count(slot.format->extensions(), extension) > 0)
                return true;
        }
    }
    return false;
}

/// Standard input has no name to tell a listing from data by.
bool holdsNumberedStatement(ByteView file, const Language& language) {
    if (!looksLikeText(file)) return false;
    std::vector<Finding> unused;
    std::vector<TextRow> rows = cleanRows(file, language, unused);
    std::erase_if(rows, [](const TextRow& row) { return !isNumbered(row); });
    return !isAllProse(rows, language);
}

bool isAsFirmwareWrites(ByteView listing) {
    const bool isUnicode = !isInCodePage(listing) && std::ranges::any_of(listing, [](u8 code) { return code >= 0x80; });
    const auto startsWithNumber = [](const std::u32string& row) { return row.empty() || isNumbered({row}); };
    return !isUnicode && std::ranges::count(listing, '\r') >= std::ranges::count(listing, '\n') &&
           std::ranges::all_of(decodeLines(listing), startsWithNumber);
}

}  // namespace

const VolumeFormat& formatOfImage(const Image& image, const std::string& imageName, const Profile* profile) {
    if (profile == nullptr) {
        for (const auto& format : catalogue().volumeFormats) {
            if (format->recognises(image)) return *format;
        }
        refuse("{} is not a disk, card, EEPROM or tape image that polybasic knows", imageName);
    }
    for (const MediaSlot& slot : profile->media) {
        if (slot.format != nullptr && slot.format->recognises(image)) return *slot.format;
    }
    // A recording with nothing on it could be any machine's.
    for (const MediaSlot& slot : profile->media) {
        if (slot.isTape() && slot.format != nullptr && image == slot.format->blank("", "wav")) return *slot.format;
    }
    refuse("{} is not a disk or tape for {}", imageName, profile->id);
}

const VolumeFormat* formatForNewImage(const std::string& imageName, const Profile* profile) {
    const std::string extension = fileExtension(imageName);
    if (profile == nullptr) {
        for (const auto& format : catalogue().volumeFormats) {
            const std::vector<std::string_view> extensions = format->extensions();
            if (!extensions.empty() && extensions.front() == extension) return format.get();
        }
        return nullptr;
    }
    std::vector<MediaSlot> slots = profile->media;
    std::erase_if(slots, [](const MediaSlot& slot) { return slot.format == nullptr; });
    if (slots.empty()) refuse("the machine {} has no disk or tape image", profile->id);
    const auto fitting = std::ranges::find(slots, isTapeExtension(extension), &MediaSlot::isTape);
    return (fitting != slots.end() ? *fitting : slots.front()).format;
}

ConvertedFile formToStore(const VolumeFormat& format, Bytes contents, const std::string& fileName,
                          std::string_view storedName) {
    ConvertedFile file{std::move(contents)};
    const Language* own = languageUsing(format);
    if (own != nullptr) {
        if (const auto foreign = foreignProgramIn(file.contents, *own))
            return {own->fileOfProgram(foreign->program, storedName),
                    {fmt::format("{}: warning: {}", fileName, foreign->guess)}};
    }
    const bool isNamelessListing = fileName == "-" && own != nullptr && holdsNumberedStatement(file.contents, *own);
    const Language* language = isNamedAsListing(fileName) || isNamelessListing || !format.storesData() ? own : nullptr;
    if (language == nullptr || !looksLikeText(file.contents) || language->programInFile(file.contents)) return file;
    if (!format.storesListings()) {
        const Bytes program = tokeniseListing(file.contents, *language, fileName, &file.warnings);
        file.contents = language->fileOfProgram(program, storedName);
        return file;
    }
    // The text goes in as it is, so of the loader's findings only those that the firmware shares apply.
    for (std::string& warning : listingWarnings(file.contents, *language, fileName)) {
        if (warning.find(" above, in row ") != std::string::npos) file.warnings.push_back(std::move(warning));
    }
    if (!isAsFirmwareWrites(file.contents)) {
        file.warnings.push_back(
            fmt::format("warning: the firmware reads only numbered lines in its own codes with CR LF line ends; "
                        "'polybasic convert' makes a program of {}",
                        fileName));
    }
    return file;
}

ConvertedFile formToGive(const VolumeFormat& format, Bytes contents, const std::string& fileName) {
    const Language* language = isNamedAsListing(fileName) && !format.storesListings() ? languageUsing(format) : nullptr;
    const std::optional<Bytes> program = language != nullptr ? language->programInFile(contents) : std::nullopt;
    if (!program) return {std::move(contents)};
    const std::string listing = listingOf(*program, *language);
    ConvertedFile file{Bytes(listing.begin(), listing.end())};
    if (auto warning = listingLossWarning(*program, *language, fileName)) file.warnings.push_back(std::move(*warning));
    return file;
}

}  // namespace polybasic
