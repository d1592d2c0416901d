#include "machines/host/packed_file.hpp"

#include <zip.h>
#include <zlib.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "core/base/text.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

bool startsAsZip(std::string_view start) { return start.starts_with("PK\3\4") || start.starts_with("PK\5\6"); }

bool startsAsGzip(std::string_view start) { return start.starts_with("\x1F\x8B\x08"); }

/// Collects what `read` gives until that is nothing. The sizes that an archive states are not trusted.
Image collect(const std::function<std::size_t(std::span<u8>)>& read, u64& room) {
    Image roomy(room);
    Bytes chunk(0x10000);
    u64 size = 0;
    while (const std::size_t count = read(chunk)) {
        if (count > room) refuse("it is too large: the limit is {} bytes unpacked", limits::zipUnpackedBytes);
        roomy.write(size, ByteView(chunk).first(count));
        size += count;
        room -= count;
    }
    Image image(size);
    for (const auto& [number, block] : roomy.blocks()) image.write(number * Image::blockSize, block);
    return image;
}

Image gunzip(std::span<u8> file) {
    constexpr int gzipFraming = 16 + MAX_WBITS;
    z_stream stream{};
    if (inflateInit2(&stream, gzipFraming) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
    stream.next_in = file.data();
    stream.avail_in = static_cast<uInt>(file.size());
    bool ended = false;
    u64 room = limits::zipUnpackedBytes;
    const auto read = [&](std::span<u8> chunk) {
        stream.next_out = chunk.data();
        stream.avail_out = static_cast<uInt>(chunk.size());
        while (!ended && stream.avail_out > 0) {
            const int status = inflate(&stream, Z_NO_FLUSH);
            if (status != Z_OK && status != Z_STREAM_END) refuse("the gzip data is damaged or cut short");
            // One gzip file may be several, joined.
            ended = status == Z_STREAM_END && !startsAsGzip(asText({stream.next_in, stream.avail_in}));
            if (status == Z_STREAM_END) inflateReset(&stream);
        }
        return chunk.size() - stream.avail_out;
    };
    return collect(read, room);
}

class ZipReader {
public:
    explicit ZipReader(Bytes file) : file_(std::move(file)), archive_(nullptr, zip_discard) {
        zip_source_t* source = zip_source_buffer_create(file_.data(), file_.size(), 0, nullptr);
        if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
        if (!archive_) {
            zip_source_free(source);
            refuse("the zip archive is damaged or cut short");
        }
        const auto count = static_cast<u64>(zip_get_num_entries(archive_.get(), 0));
        if (count > limits::zipMembers) refuse("it holds {} files, and the limit is {}", count, limits::zipMembers);
        for (u64 index = 0; index < count; ++index) {
            const char* stored = zip_get_name(archive_.get(), index, 0);
            const std::string name = withoutControls(stored != nullptr ? stored : "");
            if (!isHiddenMember(name)) members.emplace_back(name, index);
        }
    }

    Image read(const std::string& name, u64 index) {
        const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), index, 0),
                                                                     zip_fclose);
        if (!file) refuse("{} cannot be unpacked: {}", name, zip_strerror(archive_.get()));
        const auto unpackChunk = [&](std::span<u8> chunk) {
            const zip_int64_t count = zip_fread(file.get(), chunk.data(), chunk.size());
            if (count < 0) refuse("{} cannot be unpacked: {}", name, zip_file_strerror(file.get()));
            return static_cast<std::size_t>(count);
        };
        return collect(unpackChunk, room_);
    }

    /// Names and indices, without folders and what macOS hides in an archive. A name is never used as a path.
    std::vector<std::pair<std::string, u64>> members;

private:
    Bytes file_;
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive_;
    u64 room_ = limits::zipUnpackedBytes;
};

std::string someOf(std::vector<std::string> names) {
    constexpr std::size_t mostNamed = 40;
    if (names.size() > mostNamed) {
        names[mostNamed] = fmt::format("and {} more", names.size() - mostNamed);
        names.resize(mostNamed + 1);
    }
    return names.empty() ? "nothing" : joined(names, ", ");
}

UnpackedFile unzip(Bytes file, const std::string& path, const std::string& wanted, const Suitability& suitability) {
    ZipReader zip = naming(path, [&] { return ZipReader(std::move(file)); });
    const auto read = [&](const auto& member) -> UnpackedFile {
        return {member.first, naming(path, [&] { return zip.read(member.first, member.second); }), true};
    };
    std::vector<std::string> all;
    for (const auto& member : zip.members) {
        if (member.first == wanted) return read(member);
        all.push_back(member.first);
    }
    UnpackedFile best;
    int bestRank = 1;
    std::vector<std::string> rivals;
    for (const auto& member : zip.members) {
        const auto isWanted = [&](const std::string& name) { return lowerCased(name) == lowerCased(wanted); };
        if (!wanted.empty() && !isWanted(member.first) && !isWanted(fileNameOf(member.first))) continue;
        UnpackedFile candidate = read(member);
        const int rank = wanted.empty() ? suitability(candidate.name, candidate.image) : 1;
        if (rank < bestRank) continue;
        if (rank > std::exchange(bestRank, rank)) rivals.clear();
        rivals.push_back(member.first);
        best = std::move(candidate);
    }
    if (rivals.size() == 1) return best;
    if (rivals.empty()) {
        refuse("{} holds {}; it has {}", path,
               wanted.empty() ? "no file that is recognised and of use here" : "no " + wanted, someOf(all));
    }
    const std::string message =
        fmt::format("{} holds several files: {}; choose one as in '{}:{}'", path, someOf(rivals), path, rivals.front());
    for (std::string& name : rivals) name.insert(0, path + ":");
    throw SeveralMembers(message, std::move(rivals));
}

}  // namespace

bool isPacked(const Image& image) {
    const Bytes start = image.slice(0, 4);
    return startsAsZip(asText(start)) || startsAsGzip(asText(start));
}

bool isPackedFile(const std::string& path) {
    std::error_code ignored;
    const std::string holder = fileHolding(path);
    if (!std::filesystem::is_regular_file(holder, ignored)) return false;
    std::string start(4, '\0');
    std::ifstream(holder, std::ios::binary).read(start.data(), std::ssize(start));
    return startsAsZip(start) || startsAsGzip(start);
}

UnpackedFile unpack(Image image, const std::string& path, const std::string& member, const Suitability& suitability) {
    const bool isZip = startsAsZip(asText(image.slice(0, 4)));
    if (!isZip && !member.empty()) refuse("{} is not a zip archive, so it holds no {}", path, member);
    if (!isPacked(image)) return {path, std::move(image)};
    Bytes file = naming(path, [&] { return std::exchange(image, {}).toBytes(limits::zipUnpackedBytes); });
    if (isZip) return unzip(std::move(file), path, member, suitability ? suitability : suitsAnyMachine());
    return {fileExtension(path) == "gz" ? fileStem(path) : path, naming(path, [&] { return gunzip(file); }), true};
}

UnpackedFile readUnpacked(const std::string& path, const Suitability& suitability) {
    const std::string holder = fileHolding(path);
    return unpack(readImage(holder), holder, path.substr(std::min(holder.size() + 1, path.size())), suitability);
}

Bytes readCartridge(const std::string& path) {
    const Image image = readUnpacked(path, suitsUnlessDocument).image;
    return naming(path, [&] { return image.toBytes(limits::romBytes); });
}

}  // namespace polybasic
