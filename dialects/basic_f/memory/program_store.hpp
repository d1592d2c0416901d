#pragma once

#include "dialects/basic/vm/code_cache.hpp"
#include "dialects/basic_f/memory/workspace.hpp"
#include "dialects/basic_f/quirks.hpp"
#include "dialects/basic_f/text/program.hpp"

namespace polybasic::basic_f {

/// What is compiled at a place. A part of a statement has that statement's address.
enum PlaceKind : u8 {
    WholeStatement = basic::Place::statementKind,
    ProgramEnd,
    CalcExpression,
    OnChoice,
    NextInList,
    TapeWait,
    DiskDialogue
};

/// The program in memory: its places, and the ways of editing it. The variables move along with its end.
class ProgramStore {
public:
    struct Label {
        basic::Place place;
        bool definedTwice = false;
    };
    struct Renumbering {
        u16 firstNumber = 0;
        std::size_t firstOffset = 0;
        u16 step = 1;
    };

    ProgramStore(Workspace ram, Quirks quirks) : ram_(ram), quirks_(quirks) {}

    [[nodiscard]] u16 start() const { return ram_.word(at::programStart); }
    [[nodiscard]] std::span<u8> bytes() const { return ram_.program(); }
    [[nodiscard]] std::vector<basic::LineStart> lineStarts() const;
    [[nodiscard]] std::optional<StoredStatement> statementAt(u16 address) const {
        return StoredStatement::at(ram_.whole(), address);
    }

    /// `line` counts unless a line begins there.
    [[nodiscard]] basic::Place placeAt(std::size_t address, i32 line = basic::Place::direct) const;
    /// What runs next: the next statement, or the next line if this one ends in ELSE.
    [[nodiscard]] basic::Place after(const basic::Place& place) const;
    /// Where the IF at this place leads if its condition fails, and how many statements that passes.
    [[nodiscard]] std::pair<basic::Place, int> alternativeOf(const basic::Place& place) const;
    [[nodiscard]] std::optional<Label> findLabel(std::string_view name) const;

    /// Err 5 if the program was saved with this protection.
    void requireUnprotected(Protection protection) const;
    void clear();
    /// Replaces a stretch of the program. Err 7 if the variables would then reach `limit`.
    void replace(std::size_t offset, std::size_t end, ByteView replacement, unsigned limit);
    /// The first line that refers to a line which is not there.
    [[nodiscard]] std::optional<u16> lineWithLooseReference() const;
    void renumber(const Renumbering& plan);

private:
    Workspace ram_;
    Quirks quirks_;
};

constexpr u16 lineNumberOf(i32 line) { return line == basic::Place::direct ? u16{0} : low16(line); }

}  // namespace polybasic::basic_f
