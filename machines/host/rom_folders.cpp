// The parts of RomLibrary that search the host's folders and zip archives.
#include <zip.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "core/base/text.hpp"
#include "machines/firmware/rom_library.hpp"
#include "machines/host/files.hpp"
#include "machines/host/packed_file.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

using RomVisitor = std::function<void(const std::string&, ByteView)>;

/// Returns false if the file is not a zip archive. Members are read into memory; their names are never used as paths.
bool visitZipMembers(const std::string& path, const RomVisitor& visit) {
    const std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open(path.c_str(), ZIP_RDONLY, nullptr), zip_discard);
    if (!archive) return false;
    std::size_t unpacked = 0;
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive.get(), 0); ++index) {
        zip_stat_t member;
        if (zip_stat_index(archive.get(), index, 0, &member) != 0) continue;
        if (member.size > limits::romBytes) {
            visit(fmt::format("{}:{}", path, member.name), {});
            continue;
        }
        unpacked += member.size;
        if (unpacked > limits::zipUnpackedBytes)
            refuse("{} is too large: the limit is {} bytes unpacked", path, limits::zipUnpackedBytes);
        const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive.get(), index, 0),
                                                                     zip_fclose);
        Bytes bytes(member.size);
        if (file && !bytes.empty() && zip_fread(file.get(), bytes.data(), bytes.size()) == std::ssize(bytes)) {
            visit(fmt::format("{}:{}", path, member.name), bytes);
        }
    }
    return true;
}

void visitRomFile(const std::string& path, const RomVisitor& visit) {
    if (fileExtension(path) == "zip" && visitZipMembers(path, visit)) return;
    std::error_code error;
    if (std::filesystem::file_size(path, error) > limits::romBytes && !error) return visit(path, {});
    const Bytes bytes = readFile(path, limits::romBytes);
    if (asText(bytes).starts_with("\x1F\x8B\x08"))
        return visit(path, unpack(Image(bytes), path, "").image.slice(0, limits::romBytes + 1));
    if (!asText(bytes).starts_with("PK\3\4") || !visitZipMembers(path, visit)) visit(path, bytes);
}

}  // namespace

void visitRomCandidates(const std::string& path, const RomVisitor& visit) {
    if (!isFolder(path)) return visitRomFile(path, visit);
    namespace fs = std::filesystem;
    std::vector<std::string> files;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(path, fs::directory_options::skip_permission_denied, error), end;
         !error && entry != end; entry.increment(error)) {
        std::error_code ignored;
        if (entry->is_regular_file(ignored)) files.push_back(entry->path());
    }
    std::ranges::sort(files);
    for (const std::string& file : files) {
        std::vector<RomLibrary::File> candidates;
        try {
            visitRomFile(file, [&](const std::string& origin, ByteView bytes) {
                candidates.push_back({origin, {bytes.begin(), bytes.end()}});
            });
        } catch (const InputError&) {
            // A folder holds all sorts of files; one that cannot be read is simply no ROM.
            continue;
        }
        for (const auto& [origin, bytes] : candidates) visit(origin, bytes);
    }
}

RomLibrary::RomLibrary(std::vector<std::string> folders)
    : search_([all = std::move(folders)](const Visitor& visit) {
          for (const std::string& folder : all) {
              if (isFolder(folder)) visitRomCandidates(folder, visit);
          }
      }) {}

RomLibrary RomLibrary::standard() {
    std::vector<std::string> folders;
    if (const char* named = std::getenv("POLYBASIC_ROMS")) {
        for (const std::string_view folder : split(named, ':')) {
            if (!folder.empty()) folders.emplace_back(folder);
        }
    }
    folders.push_back(userFolder());
    return RomLibrary(std::move(folders));
}

std::string RomLibrary::userFolder() { return dataFolder() + "/roms"; }

}  // namespace polybasic
