#pragma once

#include <memory>

#include "core/base/error.hpp"
#include "core/media/volume_format.hpp"
#include "dialects/engine/basic_memory.hpp"
#include "dialects/engine/engine.hpp"
#include "dialects/engine/quirks.hpp"
#include "dialects/engine/vocabulary.hpp"

namespace polybasic {

class Board;

namespace syntax {
struct Grammar;
}
namespace porting {
struct Source;
struct Target;
}  // namespace porting

/// One line of a listing as it would be typed: in the machine's codes, with its line number.
struct SourceLine {
    std::string text;
    /// Its place in the file, from 1.
    int row = 0;
    /// How many blanks stood before it there.
    int indent = 0;

    /// From this place in the text on, the row is ahead by so much more: the loader put a number for a label.
    struct Shift {
        std::size_t from = 0;
        int by = 0;
    };
    std::vector<Shift> shifts;

    /// The column in the row of a column in the text, both from 1.
    [[nodiscard]] int columnInRow(int column) const;
};

/// A line of a listing that the machine would not take. The loader adds the file's name.
class ListingError : public InputError {
public:
    ListingError(int fileRow, const std::string& message) : InputError(message), row(fileRow) {}
    int row;
};

struct ListedLine {
    int number = 0;
    /// The whole line as LIST shows it, number included, in the machine's codes.
    std::string text;
};

/// A stretch of a source line, as the dialect's tokeniser reads it.
struct Lexeme {
    enum class Kind : u8 { Keyword, Name, Number, String, Comment, Data, LineNumber, JumpTarget, Symbol };

    Kind kind = Kind::Symbol;
    std::size_t start = 0;
    std::size_t length = 0;
    /// A keyword's full spelling, or a name as the machine tells it from others. Otherwise as written.
    std::string meaning;
};

/// Something that would fail, or surprise, if the program were run.
struct Finding {
    enum class Severity : u8 { Error, Warning };

    Severity severity = Severity::Error;
    int row = 0;
    /// From 1.
    int column = 1;
    std::string message;
};

/// Turns the codes that a machine prints into text for a terminal: UTF-8, with no control character but the newline.
class Transcriber {
public:
    virtual ~Transcriber() = default;
    virtual void append(std::string& text, u8 code) = 0;
};

/// One version of one BASIC: all that can be said of it without running it, and the maker of its native engine.
class Language {
public:
    virtual ~Language() = default;

    /// The name that profiles use, such as "lm80c-3.26".
    [[nodiscard]] virtual std::string_view id() const = 0;
    /// What its versions share, such as "lm80c". It names the keyword reference.
    [[nodiscard]] virtual std::string_view family() const = 0;
    /// Such as "LM80C BASIC 3.26".
    [[nodiscard]] virtual std::string_view title() const = 0;

    /// The machine's code for a character, if it has one.
    [[nodiscard]] virtual std::optional<u8> encode(char32_t character) const = 0;
    /// The character for a code: ASCII for 32 to 126, a blank for 0, and never a control character.
    [[nodiscard]] virtual char32_t decode(u8 code) const = 0;
    [[nodiscard]] virtual std::unique_ptr<Transcriber> makeTranscriber() const = 0;

    /// The program that typing these numbered lines would leave in memory. Throws a ListingError.
    [[nodiscard]] virtual Bytes tokenise(std::span<const SourceLine> lines) const = 0;
    /// For a line that `tokenise` takes although the machine itself would not.
    [[nodiscard]] virtual std::optional<Finding> loadingWarning(const SourceLine& /*line*/) const {
        return std::nullopt;
    }
    /// Stays in bounds whatever the bytes are.
    [[nodiscard]] virtual std::vector<ListedLine> list(ByteView program) const = 0;
    /// The program in a tokenised file. Nothing if the file is not of this dialect's kind;
    /// an InputError if it is, but cannot be used.
    [[nodiscard]] virtual std::optional<Bytes> programInFile(ByteView file) const = 0;
    [[nodiscard]] virtual Bytes fileOfProgram(ByteView program, std::string_view name) const = 0;
    /// The usual extension of a tokenised file, without the dot.
    [[nodiscard]] virtual std::string_view fileExtension() const = 0;

    /// The lines to type to run the program in memory, or with an entry given, that file of the inserted medium.
    [[nodiscard]] virtual std::vector<std::string> runCommands(const FileEntry* file, bool onTape) const = 0;

    /// Every reserved word, in capitals.
    [[nodiscard]] virtual std::vector<std::string_view> keywords() const = 0;
    /// The same for every version of the family.
    [[nodiscard]] virtual Vocabulary vocabulary() const { return {}; }
    [[nodiscard]] virtual std::vector<Lexeme> scan(std::string_view line) const = 0;
    /// What the syntax tree is built by. Null if there is none, and the tree then has no statements.
    [[nodiscard]] virtual const syntax::Grammar* grammar() const { return nullptr; }
    /// The rules for porting a program from this dialect, and to it. Null where there are none.
    [[nodiscard]] virtual const porting::Source* portingSource() const { return nullptr; }
    [[nodiscard]] virtual const porting::Target* portingTarget() const { return nullptr; }
    /// Uses the real tokeniser and compiler. A program that can run through without an error gets only warnings.
    [[nodiscard]] virtual std::vector<Finding> check(std::span<const SourceLine> lines) const = 0;
    [[nodiscard]] virtual std::vector<Quirk> quirks() const = 0;

    /// Both throw an InputError if the board lacks a chip or memory that the dialect needs.
    [[nodiscard]] virtual std::unique_ptr<Engine> makeInterpreter(Board& board, bool fixBugs) const = 0;
    [[nodiscard]] virtual std::unique_ptr<BasicMemory> makeMemoryReader(Board& board) const = 0;

    /// The machine's codes as UTF-8.
    [[nodiscard]] std::string toText(std::string_view codes) const;
};

}  // namespace polybasic
