#include "machines/profile/profile.hpp"

#include <algorithm>
#include <deque>

#include "core/base/embedded_file.hpp"
#include "core/base/text.hpp"
#include "machines/catalogue.hpp"
#include "machines/host/files.hpp"
#include "machines/limits.hpp"

namespace polybasic {

std::span<const EmbeddedFile> shippedProfileFiles();

namespace {

constexpr i64 profileFormat = 1;

std::string idOfShippedFile(const EmbeddedFile& file) { return fileStem(std::string(file.name)); }

std::string_view shippedText(const std::string& id) {
    for (const EmbeddedFile& file : shippedProfileFiles()) {
        if (idOfShippedFile(file) == lowerCased(id)) return file.contents;
    }
    refuse("there is no machine '{}'; choose one of {}, or a profile's .json file", id,
           joined(Profile::shippedIds(), ", "));
}

bool namesProfileFile(const std::string& name) {
    return fileExtension(name) == "json" || name.find('/') != std::string::npos;
}

/// Follows a chain of "extends". A file is looked for beside the one that names it.
class BaseProfiles {
public:
    explicit BaseProfiles(std::string fileName) : current_(std::move(fileName)) {}

    std::string_view textOf(const std::string& name) {
        constexpr std::size_t longestChain = 16;
        if (!namesProfileFile(name)) {
            const std::vector<std::string> ids = Profile::shippedIds();
            if (std::ranges::find(ids, lowerCased(name)) != ids.end()) return shippedText(name);
            refuse("{}: extends: there is no machine '{}'; choose one of {}, or a profile's .json file", current_, name,
                   joined(ids, ", "));
        }
        if (files_.size() == longestChain)
            refuse("{}: extends: the files extend each other in a circle, or more than {} deep", current_,
                   longestChain);
        const std::string path = name.starts_with('/') ? name : current_.substr(0, current_.rfind('/') + 1) + name;
        naming(current_ + ": extends", [&] { files_.push_back(readFile(path, limits::profileBytes)); });
        current_ = path;
        return asText(files_.back());
    }

private:
    std::string current_;
    std::deque<Bytes> files_;
};

Bytes readInlineRom(const Setting& lines) {
    Bytes bytes;
    for (const Setting& line : lines.elements()) {
        const std::string text = line.text();
        for (const std::string_view digits : split(std::string_view(text).substr(0, text.find(';')), ' ')) {
            if (digits.empty()) continue;
            if (digits.size() != 2 || hexDigitValue(digits[0]) < 0 || hexDigitValue(digits[1]) < 0) {
                line.reject("expected pairs of hexadecimal digits with blanks between them");
            }
            bytes.push_back(low8(hexDigitValue(digits[0]) * 16 + hexDigitValue(digits[1])));
        }
    }
    return bytes;
}

RomImage readRomImage(const Setting& image) {
    image.allowOnly({"name", "sha1", "bytes", "memory", "offset", "encoding"});
    if (image["bytes"].present()) return {image["name"].textOr(""), "", readInlineRom(image["bytes"]), image};
    const std::string sha1 = lowerCased(image["sha1"].text());
    if (sha1.size() != 40 || !std::ranges::all_of(sha1, [](char digit) { return hexDigitValue(digit) >= 0; })) {
        image["sha1"].reject("expected 40 hexadecimal digits");
    }
    return {image["name"].text(), sha1, {}, image};
}

RomSet readRomSet(const Setting& set, const Setting& commonHooks) {
    set.allowOnly({"name", "images", "hooks"});
    RomSet result{set["name"].text(), {}, set["hooks"].present() ? set["hooks"] : commonHooks};
    for (const Setting& image : set["images"].elements()) result.images.push_back(readRomImage(image));
    return result;
}

MediaSlot readMediaSlot(const Setting& slot) {
    slot.allowOnly({"device", "format", "starts_blank"});
    MediaSlot result{slot.key(), slot["device"].text(), nullptr, slot["starts_blank"].flag()};
    if (slot["format"].present()) result.format = &catalogue().volumeFormat(slot["format"]);
    return result;
}

}  // namespace

Profile Profile::fromText(std::string_view text, const std::string& fileName) {
    BaseProfiles bases(fileName);
    const Setting root = Setting::parse(text, fileName, [&](const std::string& base) { return bases.textOf(base); });
    if (root["format"].integerOr(profileFormat, 1, 1000) > profileFormat)
        root["format"].reject("needs a newer polybasic");
    root.allowOnly({"format",    "id",           "name",       "clock",    "boot_seconds",
                    "dialect",   "leads_family", "memories",   "devices",  "memory_map",
                    "ports",     "wires",        "interrupts", "media",    "streams",
                    "cartridge", "snapshots",    "keyboard",   "firmware", "known_cartridges"});
    root["firmware"].allowOnly({"engine", "hooks", "sets"});

    Profile profile{.settings = root,
                    .id = root["id"].text(),
                    .name = root["name"].text(),
                    .hertz = root["clock"].integer(100'000, 200'000'000),
                    .bootSeconds = root["boot_seconds"].present() ? root["boot_seconds"].real(0, 60) : 0,
                    .leadsFamily = root["leads_family"].flag(),
                    .keys = KeyLayout(root["keyboard"])};
    // The id becomes part of file names in the user's data folder.
    const auto fitsId = [](char code) { return isLetter(code) || isDigit(code) || code == '-' || code == '_'; };
    if (profile.id.empty() || !std::ranges::all_of(profile.id, fitsId))
        root["id"].reject("expected letters, digits, - and _");
    if (root["dialect"].present()) profile.language = &catalogue().language(root["dialect"]);
    for (const Setting& set : root["firmware"]["sets"].elements()) {
        profile.romSets.push_back(readRomSet(set, root["firmware"]["hooks"]));
    }
    for (const Setting& slot : root["media"].members()) profile.media.push_back(readMediaSlot(slot));
    for (const Setting& cartridge : root["known_cartridges"].members()) {
        cartridge.allowOnly({"name", "sha1"});
        profile.knownCartridges.push_back(readRomImage(cartridge));
    }
    return profile;
}

Profile Profile::open(const std::string& idOrPath) {
    if (namesProfileFile(idOrPath)) {
        return fromText(asText(readFile(idOrPath, limits::profileBytes)), idOrPath);
    }
    return fromText(shippedText(idOrPath), idOrPath + ".json");
}

std::vector<std::string> Profile::shippedIds() {
    std::vector<std::string> ids;
    for (const EmbeddedFile& file : shippedProfileFiles()) ids.push_back(idOfShippedFile(file));
    std::ranges::sort(ids);
    return ids;
}

std::vector<Profile> Profile::shipped() {
    std::vector<Profile> profiles;
    for (const std::string& id : shippedIds()) profiles.push_back(open(id));
    return profiles;
}

const Language& Profile::needLanguage() const {
    if (language == nullptr) refuse("the machine {} has no BASIC dialect; it runs only with --engine rom", id);
    return *language;
}

}  // namespace polybasic
