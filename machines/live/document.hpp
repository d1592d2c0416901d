#pragma once

#include "machines/live/live_machine.hpp"
#include "machines/live/text_buffer.hpp"

namespace polybasic {

/// The program in an editor. Until it is edited, it follows the program in the machine, however that got there.
class Document {
public:
    TextBuffer& buffer() { return buffer_; }
    [[nodiscard]] const TextBuffer& buffer() const { return buffer_; }
    /// Empty unless it was opened from a listing, or saved as one.
    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] const std::string& title() const { return title_; }

    /// Replaces the text with one that is safe elsewhere. `path` is where `save` is to put it.
    void open(std::string_view text, std::string title, std::string path = {});
    void save(const std::string& path);
    /// Takes the text of another machine's editor.
    void carryOver(const Document& other);
    /// Whether it has text that is in no file.
    [[nodiscard]] bool unsaved() const;

    /// Whether a medium that is kept in a file holds this very program, as after LOAD or SAVE.
    [[nodiscard]] bool isOnMedium(Machine& machine) const;

    /// Looks at the machine's program, and takes it unless there are edits that the machine has not seen.
    void follow(LiveMachine& live);
    /// The machine's memory has been replaced. If its program is now another, unsaved text is not to follow it.
    void protectText() { protected_ = unsaved(); }
    /// The machine's program and the text have both been changed.
    [[nodiscard]] bool diverged() const { return diverged_; }
    void takeMachineProgram();
    /// Lets the text follow the machine again, whatever has been edited.
    void release();
    /// Whether the text has changed since it was last the machine's program.
    [[nodiscard]] bool edited() const { return buffer_.revision() != sharedRevision_; }

    /// Gives the machine the text, unless it has it, and starts it if asked. Throws a ListingError.
    enum class Start : u8 { No, Running, Stepping };
    void launch(LiveMachine& live, Start start);

    /// The BASIC line number at the start of a row, and the last row that starts with a number. Rows count from 0.
    [[nodiscard]] std::optional<int> lineAt(int row) const;
    [[nodiscard]] std::optional<int> rowOf(int line) const;

private:
    TextBuffer buffer_;
    std::string path_;
    std::string title_ = "Untitled";
    std::string savedText_;
    Bytes machineProgram_;
    std::string machineListing_;
    unsigned sharedRevision_ = 0;
    bool diverged_ = false;
    bool protected_ = false;
};

/// The stretch of a row, in characters, that holds a statement. The whole row, if it has no such statement.
std::pair<std::size_t, std::size_t> statementSpan(std::u32string_view row, const Language& language, int index);
/// A row's lexemes. Their places count characters, as the editor does.
std::vector<Lexeme> scanRow(std::u32string_view row, const Language& language);

}  // namespace polybasic
