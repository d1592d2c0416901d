// What the WebAssembly module imports and exports, and what takes the place of machines/no_host/ in it.

#include <stb/stb_image_write.h>

#include "frontends/wasm/core/workbench.hpp"
#include "machines/files/picture_bytes.hpp"
#include "machines/host/output_file.hpp"

extern "C" {
__attribute__((import_name("send"))) void hostSend(const char* text, std::size_t textSize, const polybasic::u8* data,
                                                   std::size_t dataSize);
__attribute__((import_name("seconds"))) double hostSeconds();
}

namespace polybasic {
namespace {

wasm::Workbench& workbench() {
    const auto send = [](const wasm::Json& message, ByteView data) {
        const std::string text = editor::textOf(message);
        hostSend(text.data(), text.size(), data.data(), data.size());
    };
    static wasm::Workbench only({send, hostSeconds});
    return only;
}

}  // namespace

Bytes readFile(const std::string& path, std::size_t limit) {
    const Image& image = workbench().files.read(path);
    return naming(path, [&] { return image.toBytes(limit); });
}

void writeFile(const std::string& path, ByteView bytes) { workbench().files.write(path, Image(bytes)); }

RomLibrary RomLibrary::standard() { return fromFiles(workbench().files.roms); }

Bytes wasm::encodePng(const Picture& picture) {
    const auto append = [](void* file, void* bytes, int size) {
        std::copy_n(static_cast<u8*>(bytes), size, std::back_inserter(*static_cast<Bytes*>(file)));
    };
    Bytes file;
    stbi_write_png_to_func(append, &file, picture.width, shownHeightOf(picture), 3, rgbRowsOf(picture).data(), 0);
    return file;
}

extern "C" {
__attribute__((export_name("receive"))) void receive(const char* text, std::size_t textSize, const u8* data,
                                                     std::size_t dataSize) {
    workbench().receive({text, textSize}, {data, dataSize});
}

/// The seconds until there is more to do; below 0 if only a message can bring more.
__attribute__((export_name("work"))) double work() { return workbench().work().value_or(-1); }
}

}  // namespace polybasic
