#pragma once

#include <functional>

#include "core/io/sord_tape_deck.hpp"
#include "dialects/basic_f/files/open_file.hpp"
#include "dialects/basic_f/memory/workspace.hpp"

namespace polybasic::basic_f {

/// The device CMT:. Each block takes the time that it takes on tape, and a block of the wrong kind is Err 18.
class TapeFiles {
public:
    using Announcer = std::function<void(std::string_view)>;

    static constexpr u8 usualSpeed = 33;

    TapeFiles(Scheduler& clock, Workspace ram, SordTapeDeck& deck, Announcer announce)
        : clock_(clock), ram_(ram), deck_(deck), announce_(std::move(announce)) {}

    /// Searches from the start for the file's name, in which `?` stands for the rest. False if the tape runs out.
    bool search(OpenFile& file, unsigned classes);
    /// The next header from here on, with no announcement.
    std::optional<SordHeader> nextHeader();
    [[nodiscard]] bool hasMore() const { return deck_.blockAhead() != nullptr; }
    void rewind() { deck_.rewind(); }

    /// Nothing at the end of a data file.
    std::optional<u8> read(OpenFile& file);
    /// Nothing, and the tape stays where it is, if no block of a program or memory file comes next.
    std::optional<Bytes> readMemoryBlock();

    void create(const OpenFile& file) { record(file.header.block()); }
    void write(OpenFile& file, ByteView bytes);
    void close(OpenFile& file);

private:
    SordBlock play();
    void record(SordBlock block);
    void flush(OpenFile& file);

    Scheduler& clock_;
    Workspace ram_;
    SordTapeDeck& deck_;
    Announcer announce_;
};

}  // namespace polybasic::basic_f
