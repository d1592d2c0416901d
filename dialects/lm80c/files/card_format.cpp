#include "dialects/lm80c/files/card_format.hpp"

#include "core/base/text.hpp"
#include "core/io/compact_flash.hpp"
#include "core/media/lm80c_card.hpp"
#include "dialects/lm80c/memory/workspace.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {
namespace {

using namespace lm80c_card;

/// A BASIC file starts with this much of the firmware's workspace.
constexpr unsigned savedWorkspaceBytes = 36;

std::optional<Master> masterOf(const Image& image) {
    Sector sector{};
    image.read(0, sector);
    return asText(sector).starts_with("LM80C DOS") ? Master::from(sector) : std::nullopt;
}

/// `target` is the image itself, if it may be written.
Directory directoryOf(const Image& image, Image* target = nullptr) {
    const std::optional<Master> master = masterOf(image);
    if (!master) refuse("it is not a card of LM80C DOS 1.06");
    const u64 sectors = image.size() / Image::blockSize;
    return {*master,
            [&image, sectors](u32 number, Sector& sector) {
                image.read(u64{number} * Image::blockSize, sector);
                return number < sectors;
            },
            [target, sectors](u32 number, const Sector& sector) {
                if (number < sectors) target->write(u64{number} * Image::blockSize, sector);
                return number < sectors;
            }};
}

Entry entryNamed(const Directory& directory, std::string_view name) {
    const std::optional<Entry> entry = directory.find(storedName(name).value_or(""));
    if (!entry) refuse("it holds no file {}", name);
    return *entry;
}

/// What SAVE writes: the pointers that LOAD puts back, then the program.
Bytes savedFormOf(ByteView program) {
    Bytes file(savedWorkspaceBytes);
    const std::size_t end = programStart(version64K) + program.size();
    for (const int pointer : {0, 2, 4}) writeWord(&file[pointer], end);
    writeWord(&file[6], programStart(version64K) - 1);
    file.insert(file.end(), program.begin(), program.end());
    return file;
}

void storeFile(Image& image, std::string_view fileName, Entry::Kind kind, ByteView bytes, u16 loadAddress) {
    const std::optional<std::string> stored = storedName(fileName);
    if (!stored || fileName.size() > nameLength)
        refuse("'{}' cannot be a name: it takes up to 16 letters, digits, blanks and dashes", fileName);
    if (bytes.size() > 0xFFFF) refuse("{} has {} bytes, and a file takes at most 65535", fileName, bytes.size());

    Image changed = image;
    const Directory directory = directoryOf(changed, &changed);
    if (directory.find(*stored)) refuse("it holds {} already", fileName);
    std::optional<Entry> entry = directory.allocate(*stored, kind);
    if (entry && kind != Entry::Kind::Sequential) entry->loadAddress = loadAddress;
    if (!entry || !directory.writeFile(*entry, bytes)) refuse("the card is full");
    image = std::move(changed);
}

class CardFormat final : public VolumeFormat {
public:
    [[nodiscard]] std::string_view name() const override { return "lm80c-card"; }
    [[nodiscard]] bool recognises(const Image& image) const override { return masterOf(image).has_value(); }

    [[nodiscard]] Image blank(std::string_view variant, std::string_view /*extension*/) const override {
        u32 sectors = CompactFlash::usualSectors;
        if (!variant.empty()) {
            const auto megabytes = parseInteger(variant.substr(0, variant.find_first_of("Mm")));
            if (!megabytes || *megabytes < 1 || *megabytes > 2048)
                refuse("a card's format is its size, from 1M to 2048M");
            sectors = static_cast<u32>(*megabytes * 2048);
        }
        Image image(u64{sectors} * Image::blockSize);
        image.write(0, Master::make(sectors, storedName("DISK1").value_or(""), "A1B2"));
        return image;
    }

    [[nodiscard]] std::vector<FileEntry> list(const Image& image) const override {
        std::vector<FileEntry> files;
        directoryOf(image).search([&](const Entry& entry) {
            if (entry.inUse())
                files.push_back({std::string(trimmedRight(entry.name)), std::string(entry.kindName()), entry.size,
                                 entry.kind == Entry::Kind::Basic,
                                 entry.kind == Entry::Kind::Binary ? std::optional(entry.loadAddress) : std::nullopt});
            return false;
        });
        return files;
    }

    [[nodiscard]] Bytes get(const Image& image, std::string_view fileName) const override {
        const Directory directory = directoryOf(image);
        const Entry entry = entryNamed(directory, fileName);
        std::optional<Bytes> contents = directory.readFile(entry);
        if (!contents) refuse("{} lies beyond the end of the image", fileName);
        if (entry.kind == Entry::Kind::Basic && contents->size() >= savedWorkspaceBytes)
            contents->erase(contents->begin(), contents->begin() + savedWorkspaceBytes);
        return *contents;
    }

    [[nodiscard]] std::string nameFor(std::string_view hostName, const Image& /*image*/) const override {
        std::string stem = upperCased(hostName.substr(0, std::min(hostName.rfind('.'), nameLength)));
        std::ranges::replace_if(
            stem,
            [](char code) {
                return !storedName({&code, 1});
            },
            '-');
        return stem;
    }

    void put(Image& image, std::string_view fileName, ByteView contents) const override {
        if (startOfProgramFile(contents) != programStart(version64K))
            return storeFile(image, fileName, Entry::Kind::Sequential, contents, 0);
        storeFile(image, fileName, Entry::Kind::Basic, savedFormOf(contents),
                  addressOf(Field::ProgramEndWord, version64K));
    }

    void putCode(Image& image, std::string_view fileName, const CodeFile& code) const override {
        storeFile(image, fileName, Entry::Kind::Binary, code.bytes, code.load);
    }

    void remove(Image& image, std::string_view fileName) const override {
        const Directory directory = directoryOf(image, &image);
        if (!directory.erase(entryNamed(directory, fileName), false)) refuse("its directory is damaged");
    }
};

}  // namespace

std::unique_ptr<VolumeFormat> makeCardFormat() { return std::make_unique<CardFormat>(); }

}  // namespace polybasic::lm80c
