#pragma once

#include <map>
#include "machines/edit/numbering.hpp"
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
    void setTitle(std::string title) { title_ = std::move(title); }

    /// Replaces the text with one that is safe elsewhere. `path` is where `save` is to put it.
    void open(std::string_view text, std::string title, std::string path = {});
    void save(const std::string& path);
    /// Whether its file has been changed by another program since it was opened or saved.
    [[nodiscard]] bool fileHasChanged() const;
    /// Takes the file's text, as an edit that can be undone. Throws an InputError.
    void reload();
    /// Takes the text of another machine's editor.
    void carryOver(const Document& other);
    /// Whether it has text that is in no file.
    [[nodiscard]] bool unsaved() const;

    /// Whether a medium that is kept in a file holds this very program, as after LOAD or SAVE.
    [[nodiscard]] bool isOnMedium(Machine& machine) const;

    /// Looks at the machine's program, and takes it unless there are edits that the machine has not seen.
    /// A program other than the file's parts the text from that file. The machine's own past is never taken.
    /// The breakpoints follow their lines, and are dropped with the program.
    void follow(LiveMachine& live);
    /// The machine's memory has been replaced. If its program is now another, unsaved text is not to follow it.
    void protectText();
    /// The machine's program and the text have both been changed.
    [[nodiscard]] bool diverged() const { return diverged_; }
    void takeMachineProgram();
    /// The machine is being given a program from a file. The text follows it, whatever has been edited.
    void release();
    /// Whether the text has changed since it was last the machine's program.
    [[nodiscard]] bool edited() const { return behind_ || buffer_.revision() != sharedRevision_; }

    /// Gives the machine the text, unless it has it, and starts it if asked. Throws a ListingError.
    enum class Start : u8 { No, Running, Stepping };
    void launch(LiveMachine& live, Start start);

    /// The breakpoints follow. Gives the jumps that lead nowhere. Throws a ListingError, and changes nothing.
    std::vector<Finding> renumber(LiveMachine& live, const RenumberOptions& options);

    /// With a language, the rows have the numbers that its machine is given, even where none is written.
    void setLanguage(const Language* language) { language_ = language; }
    /// The BASIC line number of a row, and the last row that has a number. Rows count from 0.
    [[nodiscard]] std::optional<int> lineAt(int row) const;
    [[nodiscard]] std::optional<int> rowOf(int line) const;
    /// What the user knows a line by: its number, or where none is written its row, from 1; and back.
    [[nodiscard]] int shownNumberOf(int line) const;
    [[nodiscard]] std::optional<int> lineShownAs(int number) const;
    /// Turns the first "line 50" of a message into "row 5", where the text has no numbers.
    [[nodiscard]] std::string inOwnTerms(std::string message) const;

private:
    [[nodiscard]] std::string textInFile() const;
    [[nodiscard]] std::optional<int> numberWrittenAt(int row) const;
    [[nodiscard]] const std::map<int, int>& numbersByRow() const;
    [[nodiscard]] bool hasUnnumberedLines() const;
    [[nodiscard]] bool isAnotherProgram(Machine& machine, const std::string& listing, bool mediaWritten) const;
    void noteMachineProgram(LiveMachine& live, std::string listing, bool mediaWritten);
    void moveBreakpoints(LiveMachine& live);
    void markShared();

    TextBuffer buffer_;
    const Language* language_ = nullptr;
    std::string path_;
    std::string title_ = "Untitled";
    std::string savedText_;
    Bytes machineProgram_;
    std::string machineListing_;
    unsigned sharedRevision_ = 0;
    bool diverged_ = false;
    bool protected_ = false;
    bool stateLoaded_ = false;
    /// The listing of the program that the text stands for.
    std::string sharedListing_;
    /// The text that the breakpoints' numbers belong to.
    std::string trackedText_;
    unsigned trackedRevision_ = 0;
    u64 travels_ = 0;
    u64 mediaWrites_ = 0;
    /// The machine has been rewound to another program than the text's.
    bool behind_ = false;
    /// The machine's memory has been cleared or replaced, so whatever it holds next is another program.
    bool replaced_ = false;
    /// The machine's program, from which the text has diverged, is another one and not an edit of it.
    bool foreign_ = false;
    /// What the machine holds comes from a file, until it is back at its prompt.
    bool loading_ = false;
    /// The text has been written in the editor, and not only typed at the prompt.
    bool written_ = false;
    mutable std::map<int, int> numbers_;
    mutable std::optional<unsigned> numberedRevision_;
};

/// The stretch of a row, in characters, that holds a statement. The whole row, if it has no such statement.
std::pair<std::size_t, std::size_t> statementSpan(std::u32string_view row, const Language& language, int index);
/// A row's lexemes. Their places count characters, as the editor does.
std::vector<Lexeme> scanRow(std::u32string_view row, const Language& language);

}  // namespace polybasic
