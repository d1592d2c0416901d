#pragma once

#include "machines/profile/key_layout.hpp"
#include "machines/profile/setting.hpp"

namespace polybasic {

class Language;
class VolumeFormat;

/// One firmware file, and where it goes.
struct RomImage {
    /// The name that the file usually has.
    std::string name;
    /// Lower-case hexadecimal. Empty if the profile holds the bytes itself.
    std::string sha1;
    Bytes bytes;
    Setting setting;
};

/// The files that make up one revision of a machine's firmware.
struct RomSet {
    std::string name;
    std::vector<RomImage> images;
    /// Addresses in this revision, for the ROM engine.
    Setting hooks;
};

/// A place for a medium.
struct MediaSlot {
    /// "disk" and "tape" are the ones that --disk and --tape fill.
    std::string name;
    std::string device;
    /// Null for a folder, or a medium that has no files.
    const VolumeFormat* format = nullptr;
    /// Whether it holds an empty medium when the user gives none.
    bool startsBlank = false;

    [[nodiscard]] bool isTape() const { return name.starts_with("tape"); }
};

/// The description of a computer; docs/profiles.md gives its keys. The wiring is checked when it is assembled.
struct Profile {
    /// Takes a shipped machine's id, or the path of a JSON file.
    static Profile open(const std::string& idOrPath);
    static Profile fromText(std::string_view text, const std::string& fileName);
    static std::vector<std::string> shippedIds();
    static std::vector<Profile> shipped();

    [[nodiscard]] const Language& needLanguage() const;

    Setting settings;
    std::string id;
    std::string name;
    i64 hertz = 0;
    double bootSeconds = 0;
    /// Null for a machine without a BASIC of ours.
    const Language* language = nullptr;
    /// Whether it stands for its dialect's family, where one machine per dialect is wanted.
    bool leadsFamily = false;
    /// In order of preference.
    std::vector<RomSet> romSets;
    std::vector<MediaSlot> media;
    KeyLayout keys;
    /// Cartridges that are kept among the ROMs. The key of each one's setting is its title, such as "BASIC-G".
    std::vector<RomImage> knownCartridges;
};

}  // namespace polybasic
