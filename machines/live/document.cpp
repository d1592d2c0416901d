#include "machines/live/document.hpp"

#include <algorithm>
#include <utility>

#include "core/base/text.hpp"
#include "machines/files/listing.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {

void Document::open(std::string_view text, std::string title, std::string path) {
    buffer_.replaceAll(text);
    buffer_.moveTo({});
    savedText_ = buffer_.text();
    title_ = std::move(title);
    path_ = std::move(path);
    diverged_ = false;
}

void Document::save(const std::string& path) {
    const std::string text = buffer_.text();
    writeFile(path, asBytes(text));
    savedText_ = text;
    path_ = path;
    title_ = path.substr(path.rfind('/') + 1);
}

void Document::carryOver(const Document& other) {
    open(other.buffer_.text(), other.title_, other.path_);
    savedText_ = other.savedText_;
}

bool Document::unsaved() const {
    const std::string text = buffer_.text();
    return diverged_ || (text != savedText_ && text.find_first_not_of(" \n") != std::string::npos);
}

bool Document::isOnMedium(Machine& machine) const {
    const Language* language = machine.profile().language;
    if (language == nullptr || diverged_) return false;
    const std::string text = buffer_.text();
    for (const MediaBay::Status& status : machine.media().statuses()) {
        const Drive* drive = machine.board().find<Drive>(status.slot.device);
        const VolumeFormat* format = status.slot.format;
        if (drive == nullptr || format == nullptr || (status.path.empty() && status.unsaved)) continue;
        try {
            const Image image = drive->contents().value_or(Image());
            for (const FileEntry& entry : format->list(image)) {
                const auto program =
                    entry.runnable ? language->programInFile(format->get(image, entry.name)) : std::nullopt;
                if (program && listingOf(*program, *language) == text) return true;
            }
        } catch (const InputError&) {
            // What cannot be read keeps nothing.
        }
    }
    return false;
}

void Document::follow(LiveMachine& live) {
    const Machine& machine = live.machine();
    if (machine.basicMemory() == nullptr || !live.programIsSettled()) return;
    const bool keepsText = std::exchange(protected_, false) || edited() || diverged_;
    Bytes program = machine.basicMemory()->program();
    if (program == machineProgram_) return;
    machineProgram_ = std::move(program);
    std::string listing = listingOf(machineProgram_, machine.profile().needLanguage());
    // After NEW or a reset the text stays, so that nothing is lost to a slip, and it stays as written if the same
    // program comes back.
    if (listing.empty()) diverged_ = false;
    if (listing.empty() || listing == machineListing_) return;
    machineListing_ = std::move(listing);
    diverged_ = keepsText && machineListing_ != buffer_.text();
    if (!diverged_) takeMachineProgram();
}

void Document::release() {
    sharedRevision_ = buffer_.revision();
    machineProgram_.clear();
    machineListing_.clear();
}

void Document::takeMachineProgram() {
    if (machineListing_ != buffer_.text()) buffer_.replaceAll(machineListing_);
    sharedRevision_ = buffer_.revision();
    diverged_ = false;
}

void Document::launch(LiveMachine& live, Start start) {
    const Machine& machine = live.machine();
    const Language& language = machine.profile().needLanguage();
    if (machine.basicMemory() == nullptr) refuse("the cartridge that is in runs no BASIC of ours");
    follow(live);
    Launch launch;
    const std::string text = buffer_.text();
    // A program from a file may hold bytes that its listing does not give back, so it is not typed in again.
    if (text != listingOf(machine.basicMemory()->program(), language)) {
        launch.program = language.tokenise(readListing(asBytes(text), language));
        machineListing_ = listingOf(*launch.program, language);
    }
    if (start != Start::No) launch.commands = language.runCommands(nullptr, false);
    live.launch(std::move(launch), start == Start::Stepping);
    sharedRevision_ = buffer_.revision();
    diverged_ = false;
}

std::optional<int> Document::lineAt(int row) const {
    constexpr std::size_t mostDigits = 9;
    const std::u32string& text = buffer_.rows()[row];
    std::size_t at = std::min(text.find_first_not_of(U' '), text.size());
    std::optional<int> number;
    for (const std::size_t end = std::min(text.size(), at + mostDigits); at < end; ++at) {
        if (!isDigit(static_cast<int>(text[at]))) break;
        number = number.value_or(0) * 10 + static_cast<int>(text[at] - U'0');
    }
    return number;
}

std::optional<int> Document::rowOf(int line) const {
    for (auto row = static_cast<int>(buffer_.rows().size()); row-- > 0;) {
        if (lineAt(row) == line) return row;
    }
    return std::nullopt;
}

std::vector<Lexeme> scanRow(std::u32string_view row, const Language& language) {
    std::string codes;
    for (const char32_t character : row) codes += static_cast<char>(language.encode(character).value_or('?'));
    return language.scan(codes);
}

std::pair<std::size_t, std::size_t> statementSpan(std::u32string_view row, const Language& language, int index) {
    const std::array<SourceLine, 1> probe{{{"1 A=1:B=2", 1}}};
    const std::vector<Finding> complaints = language.check(probe);
    const bool takesColon = std::ranges::count(complaints, Finding::Severity::Error, &Finding::severity) == 0;
    const char32_t separator = takesColon ? U':' : U';';
    std::size_t start = 0;
    for (const Lexeme& lexeme : scanRow(row, language)) {
        if (lexeme.kind == Lexeme::Kind::LineNumber)
            start = std::min(row.find_first_not_of(U' ', lexeme.start + lexeme.length), row.size());
        if (lexeme.kind != Lexeme::Kind::Symbol || lexeme.start >= row.size() || row[lexeme.start] != separator)
            continue;
        if (index-- == 0) return {start, lexeme.start};
        start = lexeme.start + 1;
    }
    return {index == 0 ? start : 0, row.size()};
}

}  // namespace polybasic
