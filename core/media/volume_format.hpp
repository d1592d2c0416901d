#pragma once

#include <optional>
#include <string>

#include "core/base/error.hpp"
#include "core/media/image.hpp"

namespace polybasic {

struct FileEntry {
    std::string name;
    /// A short word such as "BAS" or "binary".
    std::string kind;
    u64 size = 0;
    /// Whether the machine can be told to run it.
    bool runnable = false;
    /// Where machine code goes, if the medium keeps that apart from what `get` gives.
    std::optional<u16> load{};
    /// It looks like something that the program before it on a tape loads.
    bool isPart = false;
    /// It is the first on a tape, and can be asked for only as the next file.
    bool startsUnnamed = false;
};

/// Bytes for a place in memory.
struct CodeFile {
    ByteView bytes;
    u16 load = 0;
    /// Where running the file jumps to.
    std::optional<u16> start;
};

/// The files on one kind of disk, card or tape, as tools outside the machine see them.
/// Every failure is an InputError that names the cause and leaves the image as it was.
class VolumeFormat {
public:
    virtual ~VolumeFormat() = default;

    /// The name by which profiles know it, such as "lm80c-card".
    [[nodiscard]] virtual std::string_view name() const = 0;
    /// The extensions that mean this format in the name of a new image, in lower case. The first is its own, and is
    /// enough to choose the machine; others, such as "wav", are shared with other computers.
    [[nodiscard]] virtual std::vector<std::string_view> extensions() const { return {}; }
    /// Whether the machine keeps listings on it as text, beside tokenised programs.
    [[nodiscard]] virtual bool storesListings() const { return false; }
    /// Whether it can hold files other than programs.
    [[nodiscard]] virtual bool storesData() const { return true; }
    /// Judges by content alone.
    [[nodiscard]] virtual bool recognises(const Image& image) const = 0;
    /// An empty, formatted medium. `variant` picks a size or layout, and is empty for the usual one;
    /// `extension` is that of the file it is meant for.
    [[nodiscard]] virtual Image blank(std::string_view variant, std::string_view extension) const = 0;

    [[nodiscard]] virtual std::vector<FileEntry> list(const Image& image) const = 0;
    /// A program comes out as the dialect's tokenised file, and goes in as one.
    [[nodiscard]] virtual Bytes get(const Image& image, std::string_view name) const = 0;
    virtual void put(Image& image, std::string_view name, ByteView contents) const = 0;
    /// Stores bytes as a file that the machine loads at their address.
    virtual void putCode(Image& /*image*/, std::string_view /*name*/, const CodeFile& /*code*/) const {
        refuse("this machine runs no machine code from its media");
    }
    /// The name under which a file of the host goes in, when the user gives none.
    [[nodiscard]] virtual std::string nameFor(std::string_view hostName, const Image& /*image*/) const {
        return std::string(hostName);
    }
    virtual void remove(Image& image, std::string_view name) const = 0;
};

}  // namespace polybasic
