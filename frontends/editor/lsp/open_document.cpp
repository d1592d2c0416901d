#include "frontends/editor/lsp/open_document.hpp"

#include <algorithm>

namespace polybasic::editor {

std::size_t OpenDocument::offsetOf(const Json& position) const {
    std::size_t offset = 0;
    for (int line = integerIn(position, "line"); line > 0; --line) {
        offset = text_.find_first_of("\r\n", offset);
        if (offset == std::string::npos) return text_.size();
        offset += text_.compare(offset, 2, "\r\n") == 0 ? 2 : 1;
    }
    const std::size_t end = std::min(text_.find_first_of("\r\n", offset), text_.size());
    const auto byteAt = [&](std::size_t at) { return static_cast<u8>(text_[at]); };
    for (int units = integerIn(position, "character"); units > 0 && offset < end;) {
        units -= byteAt(offset++) >= 0xF0 ? 2 : 1;
        while (offset < end && (byteAt(offset) & 0xC0) == 0x80) ++offset;
    }
    return offset;
}

void OpenDocument::change(const Json& change) {
    const Json& range = member(change, "range");
    const std::size_t sizeBefore = text_.size();
    const Profile* guess = choice_.isGuess ? choice_.machine : standingGuess_;
    if (range.is_null()) {
        text_ = textIn(change, "text");
    } else {
        const std::size_t start = offsetOf(member(range, "start"));
        const std::size_t end = offsetOf(member(range, "end"));
        text_.replace(std::min(start, end), std::max(start, end) - std::min(start, end), textIn(change, "text"));
    }
    forget();
    // Guessing is slow, and a few keys do not turn a long program into another dialect's.
    constexpr std::size_t longText = 8000, fewKeys = 80;
    const bool isSmall =
        !range.is_null() && textIn(change, "text").size() < fewKeys && text_.size() + fewKeys > sizeBefore;
    if (isSmall && text_.size() > longText) standingGuess_ = guess;
}

void OpenDocument::forget() {
    standingGuess_ = nullptr;
    choice_ = {};
    source_.reset();
    mentions_.reset();
    diagnoses_.reset();
    findingsAreDue = true;
}

const MachineChooser::Choice& OpenDocument::choice() {
    if (choice_.machine == nullptr) choice_ = machines_.choose(text_, pathOfUri(uri_), standingGuess_);
    return choice_;
}

const SourceText& OpenDocument::source() {
    if (!source_) source_ = std::make_unique<SourceText>(text_, machine().needLanguage());
    return *source_;
}

const std::vector<Mention>& OpenDocument::mentions() {
    if (!mentions_) mentions_ = std::make_unique<std::vector<Mention>>(mentionsIn(source()));
    return *mentions_;
}

const std::vector<Diagnosis>& OpenDocument::diagnoses() {
    constexpr std::size_t mostDiagnoses = 1000;
    if (diagnoses_) return *diagnoses_;
    std::vector<Diagnosis> found;
    try {
        found = diagnose(text_, source(), machine(), mostDiagnoses);
    } catch (const InputError& error) {
        found.push_back({Finding::Severity::Error, "error", error.what()});
    }
    if (!choice().complaint.empty()) {
        found.insert(found.begin(),
                     {Finding::Severity::Error, "machine", choice().complaint, 1, 0, source().rows().front().size()});
    }
    diagnoses_ = std::make_unique<std::vector<Diagnosis>>(std::move(found));
    return *diagnoses_;
}

SourcePosition OpenDocument::positionOf(const Json& position) {
    const std::vector<std::u32string>& rows = source().rows();
    const int line = std::max(integerIn(position, "line"), 0);
    int units = integerIn(position, "character");
    if (line >= std::ssize(rows)) return {static_cast<int>(rows.size()), rows.back().size()};
    std::size_t column = 0;
    while (units > 0 && column < rows[line].size()) units -= rows[line][column++] > 0xFFFF ? 2 : 1;
    return {line + 1, column};
}

std::size_t OpenDocument::unitsBefore(int row, std::size_t column) {
    return utf16Length(std::u32string_view(source().rows().at(row - 1)).substr(0, column));
}

Json OpenDocument::rangeOf(SourcePosition start, SourcePosition end) {
    // There may be thousands, and lists in braces are several times slower.
    Json range;
    for (const auto& [name, position] : {std::pair{"start", start}, std::pair{"end", end}}) {
        Json& place = range[name];
        place["line"] = position.row - 1;
        place["character"] = unitsBefore(position.row, position.column);
    }
    return range;
}

Json OpenDocument::textEdits(std::vector<SourceEdit> edits) {
    // Small edits keep the editor's marks in place, but thousands of them are slow on both sides.
    constexpr std::size_t mostEdits = 1000;
    if (edits.size() > mostEdits) return replacement(source().edited(std::move(edits)));
    Json list = Json::array();
    for (SourceEdit& edit : edits) {
        Json& entry = list.emplace_back();
        entry["range"] = rangeOf(edit.row, edit.start, edit.end);
        entry["newText"] = std::move(edit.text);
    }
    return list;
}

Json OpenDocument::replacement(std::string text) {
    const std::vector<std::u32string>& rows = source().rows();
    Json list = Json::array();
    list.push_back({{"range", rangeOf({1, 0}, {static_cast<int>(rows.size()), rows.back().size()})},
                    {"newText", std::move(text)}});
    return list;
}

}  // namespace polybasic::editor
