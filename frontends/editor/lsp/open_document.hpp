#pragma once

#include "frontends/editor/json.hpp"
#include "frontends/editor/lsp/machine_chooser.hpp"
#include "machines/edit/diagnosis.hpp"
#include "machines/edit/mentions.hpp"

namespace polybasic::editor {

/// A text that the editor has open. What is known of it is worked out when it is first asked for after a change.
/// The protocol counts lines from 0 and columns in UTF-16 units; the models count rows from 1, and characters.
class OpenDocument {
public:
    OpenDocument(std::string uri, std::string text, MachineChooser& machines)
        : uri_(std::move(uri)), text_(std::move(text)), machines_(machines) {}

    /// Takes one of didChange's `contentChanges`.
    void change(const Json& change);
    /// Its machine may be another now.
    void forget();

    [[nodiscard]] const std::string& uri() const { return uri_; }
    [[nodiscard]] const std::string& text() const { return text_; }
    const MachineChooser::Choice& choice();
    const Profile& machine() { return *choice().machine; }
    const std::vector<KeywordEntry>& reference() { return machines_.referenceOf(machine().needLanguage()); }
    const SourceText& source();
    const std::vector<Mention>& mentions();
    const std::vector<Diagnosis>& diagnoses();

    /// A place beyond a row's end, or the text's, is that end.
    SourcePosition positionOf(const Json& position);
    std::size_t unitsBefore(int row, std::size_t column);
    Json rangeOf(SourcePosition start, SourcePosition end);
    Json rangeOf(int row, std::size_t start, std::size_t end) { return rangeOf({row, start}, {row, end}); }
    Json rangeOf(const Mention& mention) { return rangeOf(mention.row, mention.start, mention.end); }
    Json textEdits(std::vector<SourceEdit> edits);
    /// The text edits that put this in place of all.
    Json replacement(std::string text);

    int version = 0;
    /// The editor has not been sent the findings for this text.
    bool findingsAreDue = true;
    /// The last guess that the user was told of.
    const Profile* toldGuess = nullptr;

private:
    [[nodiscard]] std::size_t offsetOf(const Json& position) const;

    std::string uri_;
    std::string text_;
    MachineChooser& machines_;
    MachineChooser::Choice choice_;
    const Profile* standingGuess_ = nullptr;
    std::unique_ptr<SourceText> source_;
    std::unique_ptr<std::vector<Mention>> mentions_;
    std::unique_ptr<std::vector<Diagnosis>> diagnoses_;
};

}  // namespace polybasic::editor
