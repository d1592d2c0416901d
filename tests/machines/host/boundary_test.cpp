#include <gmock/gmock.h>

#include <filesystem>

#include "core/base/text.hpp"
#include "machines/files/file_name.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

/// Every C header is the system's or a library's. Only fmt and zlib, which need no system, are allowed.
bool isHostHeader(std::string_view header) {
    if (header.ends_with(".h"))
        return !header.starts_with("fmt/core") && !header.starts_with("fmt/format") &&
               !header.starts_with("fmt/ranges") && header != "zlib.h";
    return std::ranges::count(split("filesystem fstream iostream cstdio chrono ctime csignal thread future", ' '),
                              header) > 0;
}

bool reachesHost(std::string_view line) {
    line = trimmed(line.substr(0, line.find("//")));
    if (line.starts_with("#include")) {
        const std::size_t start = line.find_first_of("<\"") + 1;
        return isHostHeader(line.substr(start, line.size() - start - 1));
    }
    const auto isUsed = [&](std::string_view name) { return line.find(name) != std::string_view::npos; };
    return std::ranges::any_of(
        split(
            "std::filesystem std::chrono std::time( std::clock( std::system( random_device getenv( fopen( fmt::print(",
            ' '),
        isUsed);
}

}  // namespace

TEST(HostBoundary, TellsWhatReachesTheHost) {
    for (const char* line :
         {"#include <unistd.h>", "#include <sys/stat.h>", "#include \"zip.h\"", "#include <png.h>  // why",
          "#include <filesystem>", "namespace fs = std::filesystem;", "auto* home = std::getenv(name);"})
        EXPECT_TRUE(reachesHost(line)) << line;
    for (const char* line :
         {"#include <vector>", "#include <fmt/core.h>", "#include \"core/base/text.hpp\"", "// std::filesystem"})
        EXPECT_FALSE(reachesHost(line)) << line;
}

TEST(HostBoundary, OnlyTheHostFolderCallsTheOperatingSystem) {
    int filesRead = 0;
    for (const char* layer : {"core", "dialects", "machines"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath(layer))) {
            const std::string path = entry.path();
            // The host's own headers are read too: the rest of the library includes them.
            const bool isHost = path.starts_with(sourcePath("machines/host/"));
            if (!path.ends_with(".hpp") && (isHost || !path.ends_with(".cpp"))) continue;
            ++filesRead;
            const std::string text = readText(path);
            for (const std::string_view line : split(text, '\n'))
                EXPECT_FALSE(reachesHost(line)) << path << ": " << line;
        }
    }
    EXPECT_GT(filesRead, 400);
}

TEST(FileName, IsSplitAsTheHostSplitsIt) {
    for (const char* text :
         {"", "a", "a.BAS", "a.b.c", ".hidden", ".a.b", "a.", ".", "..", "...", "x.y/a", "/x/a.dsk", "x.y/", "/"}) {
        const std::filesystem::path path(text);
        const std::string extension = path.extension();
        EXPECT_EQ(fileNameOf(text), path.filename().string()) << text;
        EXPECT_EQ(fileStem(text), path.stem().string()) << text;
        EXPECT_EQ(fileExtension(text), extension.empty() ? "" : lowerCased(extension.substr(1))) << text;
    }
}

}  // namespace polybasic::test
