#pragma once

#include "dialects/locomotive/files/disc_directory.hpp"
#include "dialects/locomotive/files/file_state.hpp"

namespace polybasic::locomotive {

/// The values of DERR.
enum DiscError : u8 { BadCommand = 0x90, AlreadyExists, NotFound, DirectoryFull, DiscFull, ReadOnly = 0x96 };

/// The native stand-in for AMSDOS: its start, its messages and its two files. Their variables lie in RAM.
class DiscSystem {
public:
    static constexpr Entry firstEntry = Entry::CasInOpen;
    static constexpr Entry lastEntry = Entry::CasCatalog;
    /// Where the entries that it has taken over lead.
    static constexpr u16 dispatcher = 0xCD30;
    static constexpr u16 bootRoutine = 0xC1DC;
    enum Direction : u8 { Input = 1, Output = 2, Both = Input | Output };

    DiscSystem(Firmware& firmware, bool endMarkIsUsedUp);

    [[nodiscard]] bool present() const { return present_; }
    /// Takes its work area from the top of the free memory, and the entries. Returns the area's address.
    u16 initialise(u16 highest);
    /// Stops the motor, and forgets a question.
    void stop();
    /// Takes the entries over, or gives them back to the tape.
    void takeEntries(Direction direction, bool taken) const;
    [[nodiscard]] bool hasTaken(Entry entry) const;

    /// Runs something that may fail. If the user has to be asked, all is put back as it was and the call waits, to
    /// be run again with the answer.
    void attempt(Call& call, const std::function<void()>& action);
    [[nodiscard]] bool asking() const { return question_.has_value(); }
    [[noreturn]] void complain(std::string_view message, u8 code) const;
    [[noreturn]] void badCommand() const { complain("Bad command", BadCommand); }
    [[nodiscard]] AmsdosName parse(std::string_view text, bool wildcards = false) const;
    /// Shows the visitor every entry in use. The disc is logged in unless a file is open on it.
    void scan(u8 drive, const DiscDirectory::Visitor& visit);
    void rename(const AmsdosName& from, const AmsdosName& to);
    [[nodiscard]] u8& variable(disc_area::Offset offset) const { return ram_[directory.at(offset)]; }
    [[nodiscard]] static std::string driveLabel(u8 drive);

    // The entries, in disc_input.cpp and disc_output.cpp.
    void openInput(Call& call);
    void closeInput(Call& call);
    void abandonInput(Call& call);
    void readCharacter(Call& call);
    void readWhole(Call& call);
    void returnCharacter();
    void openOutput(Call& call);
    void closeOutput(Call& call);
    void abandonOutput(Call& call);
    void writeCharacter(Call& call);
    void writeWhole(Call& call);

    void serialize(Archive& archive) { archive(directory.buffered, question_, ignored_, progress_); }
    /// For a state that was saved at the question, before its cause was kept.
    void resumeQuestion(u8 code) { question_ = code; }

    DiscController controller;
    DiscDirectory directory;

private:
    enum Usage : u8 { Unused, ByCharacter, Whole };
    static constexpr u8 closed = 0xFF;
    /// After the drive and the entry.
    static constexpr u16 recordNumber = 1 + DirectoryEntry::Size;

    [[nodiscard]] FileState state(disc_area::Offset offset) const { return {memory_, directory.at(offset)}; }
    [[nodiscard]] bool isOpen(disc_area::Offset file) const { return variable(file) != closed; }
    [[nodiscard]] DirectoryEntry entryOf(disc_area::Offset file) const;
    void setEntry(disc_area::Offset file, const DirectoryEntry& entry) const;
    [[nodiscard]] AmsdosName nameOf(disc_area::Offset file) const;
    [[nodiscard]] u32 lengthOf(const FileState& file) const;
    void setLength(const FileState& file, u32 length) const;
    /// Sets up the variables of a file that is being opened.
    void begin(disc_area::Offset file, const FileState& opened, const AmsdosName& name, u16 buffer);
    /// Refuses the call unless the file is open and may be used in this way.
    bool claim(Call& call, disc_area::Offset file, const FileState& opened, Usage usage) const;
    /// Returns false while there is no answer.
    bool takeAnswer(const Call& call);

    /// Returns false at the end of the file.
    bool readRecord(u16 destination);
    void fillBuffer();
    void writeRecord(u16 source);
    /// Writes whole records, and leaves what remains in the record buffer. Returns how many bytes that is.
    unsigned writeRecords(u16 source, unsigned length);
    void storeExtent();
    void writeHeader();
    void giveFinalName(const AmsdosName& name);

    Firmware& firmware_;
    basic::Ram ram_;
    BankedRam memory_;
    bool present_;
    bool endMarkIsUsedUp_;
    /// The failure that "Retry, Ignore or Cancel?" is waiting about, and how many have been ignored in this call.
    std::optional<u8> question_;
    u8 ignored_ = 0;
    /// How many bytes of a whole file have been read.
    u32 progress_ = 0;
};

}  // namespace polybasic::locomotive
