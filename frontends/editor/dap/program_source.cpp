#include "frontends/editor/dap/program_source.hpp"

#include "core/base/text.hpp"
#include "core/cpu/processor.hpp"
#include "frontends/editor/dap/requests.hpp"
#include "machines/files/file_name.hpp"
#include "machines/files/listing.hpp"

namespace polybasic::editor {
namespace {

std::string uriOfPath(std::string_view path) {
    std::string uri = "file://";
    for (const char code : path) {
        const bool isPlain =
            isLetter(code) || isDigit(code) || std::string_view("/-._~").find(code) != std::string::npos;
        uri += isPlain ? std::string(1, code) : fmt::format("%{:02X}", low8(code));
    }
    return uri;
}

}  // namespace

void ProgramSource::setFile(const UserFile& file, const Profile& profile) {
    path_ = file.path();
    const bool isShown = file.kindFor(profile) == UserFile::Kind::Listing && !file.wasPacked();
    fileMap_ = isShown ? SourceMap(file.smallContents(), profile.needLanguage()) : SourceMap();
}

void ProgramSource::follow(const Machine& machine) {
    if (machine.basicMemory() == nullptr) return;
    const Language& language = machine.profile().needLanguage();
    const Bytes program = machine.basicMemory()->program();
    std::string listing = fileMap_.describes(program) ? "" : listingOf(program, language);
    if (listing == memoryListing_) return;
    memoryListing_ = std::move(listing);
    memoryMap_ = SourceMap(asBytes(memoryListing_), language);
    ++reference_;
}

Json ProgramSource::shownSource() const {
    if (!memoryListing_.empty())
        return {{"name", fileStem(path_) + " (in memory).bas"}, {"sourceReference", reference_}};
    return {{"name", fileNameOf(path_)}, {"path", habits_.usesUris ? uriOfPath(path_) : path_}};
}

void ProgramSource::locate(Json& item, std::optional<int> line, int statement) const {
    const std::optional<int> row = shownMap().rowOf(line);
    if (!row) return;
    item["source"] = shownSource();
    item["line"] = *row - 1 + habits_.firstRow;
    item["column"] = shownMap().columnOf(line.value_or(0), statement) + habits_.firstColumn;
}

Json ProgramSource::stackFrames(Debuggee& debuggee) const {
    Json frames = Json::array();
    const auto add = [&](const std::string& name, std::optional<int> line, int statement) {
        Json frame = {{"id", frames.size() + 1}, {"name", name}, {"line", 0}, {"column", 0}};
        locate(frame, line, statement);
        frames.push_back(std::move(frame));
    };
    const Debuggee::Position position = debuggee.position();
    const StatementPlace& place = position.place;
    const std::string counter = dap::referenceTo(debuggee.machine().processor().programCounter());
    if (debuggee.live().debugger().pausedInMachineCode()) add("machine code at " + counter, std::nullopt, 0);
    if (place.line) add(shownMap().nameOf(*place.line), place.line, place.index);
    if (frames.empty()) add("no statement is running", std::nullopt, 0);
    frames[0]["instructionPointerReference"] = counter;
    for (std::size_t index = position.blocks.size(); index-- > 0;) {
        const OpenBlock& block = position.blocks[index];
        const bool showsDetail = block.kind == "FOR" && !block.detail.empty();
        add(showsDetail ? block.kind + " " + block.detail : block.kind, block.line, 0);
    }
    return frames;
}

}  // namespace polybasic::editor
