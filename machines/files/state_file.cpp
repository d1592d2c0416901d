#include "machines/files/state_file.hpp"

#include <zlib.h>

#include "core/base/archive.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

constexpr std::string_view stateSignature = "polybasic state\x1A";
constexpr u16 stateFormat = 1;

struct StateContents {
    void serialize(Archive& archive) {
        archive(label.machineId, label.engine, label.fixBugs, label.firmwareDigest, unpackedSize, packed);
        archive.require(label.engine <= EngineKind::Rom && unpackedSize <= limits::stateBytes);
    }

    StateLabel label;
    u32 unpackedSize = 0;
    Bytes packed;
};

u32 checksumOf(ByteView bytes) { return static_cast<u32>(crc32_z(0, bytes.data(), bytes.size())); }

StateContents readContents(ByteView file) {
    if (!isStateFile(file)) refuse("it is not a polybasic state");
    u16 format = 0;
    u32 checksum = 0;
    constexpr std::size_t headerSize = stateSignature.size() + sizeof format + sizeof checksum;
    if (file.size() < headerSize) refuse("the saved state is damaged: it is cut short");
    Archive archive(file.subspan(stateSignature.size()));
    archive(format, checksum);
    if (format > stateFormat) refuse("the saved state has format {}, which needs a newer polybasic", format);
    if (format == 0 || checksum != checksumOf(file.subspan(headerSize)))
        refuse("the saved state is damaged: its checksum is wrong");
    StateContents contents;
    archive.section("contents", [&] { archive(contents); });
    return contents;
}

}  // namespace

bool isStateFile(ByteView file) { return asText(file).starts_with(stateSignature); }

Bytes encodeState(Machine& machine) {
    Bytes state;
    machine.media().forKeptState([&] { state = machine.saveState(); });
    if (state.size() > limits::stateBytes) refuse("the state is too large: the limit is {} bytes", limits::stateBytes);
    StateContents contents{{machine.profile().id, machine.engineKind(), machine.fixesBugs(), machine.firmwareDigest()},
                           static_cast<u32>(state.size()),
                           Bytes(compressBound(state.size()))};
    uLongf packedSize = contents.packed.size();
    compress(contents.packed.data(), &packedSize, state.data(), state.size());
    contents.packed.resize(packedSize);

    Archive body;
    body.section("contents", [&] { body(contents); });
    Archive header;
    u16 format = stateFormat;
    u32 checksum = checksumOf(body.saved());
    header(format, checksum);

    Bytes file(stateSignature.begin(), stateSignature.end());
    for (const Archive* part : {&header, &body}) file.insert(file.end(), part->saved().begin(), part->saved().end());
    return file;
}

StateLabel readStateLabel(ByteView file) { return readContents(file).label; }

void restoreState(Machine& machine, ByteView file) {
    const StateContents contents = readContents(file);
    const StateLabel& label = contents.label;
    if (label.machineId != machine.profile().id || label.engine != machine.engineKind()) {
        refuse("the saved state is for {} on the {} engine, not for {} on the {} engine", label.machineId,
               nameOf(label.engine), machine.profile().id, nameOf(machine.engineKind()));
    }
    if (label.fixBugs != machine.fixesBugs())
        refuse("the state was saved {} --fix-bugs", label.fixBugs ? "with" : "without");
    if (label.firmwareDigest != machine.firmwareDigest())
        refuse("the state was saved with another firmware or cartridge");

    Bytes state(contents.unpackedSize);
    uLongf size = state.size();
    if (uncompress(state.data(), &size, contents.packed.data(), contents.packed.size()) != Z_OK ||
        size != state.size()) {
        refuse("the saved state is damaged: it cannot be unpacked");
    }
    machine.media().forKeptState([&] { machine.loadState(state); });
}

}  // namespace polybasic
