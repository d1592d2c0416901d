#pragma once

#include "dialects/locomotive/memory/high_memory.hpp"
#include "dialects/locomotive/runtime/machine_code.hpp"

namespace polybasic::locomotive {

/// BASIC's one input file and one output file, through the firmware's entries. A function that returns false is to
/// be called again. What goes wrong on the medium is a BrokenIn, with `discError` set.
class Files {
public:
    Files(Firmware& firmware, MachineCode& machineCode, HighMemory& memory, u8& discError)
        : firmware_(firmware), machineCode_(machineCode), memory_(memory), discError_(discError) {}

    void reset();
    /// For the next file to be opened.
    void setName(std::string_view name);
    /// Drops both files as they are.
    void abandon();
    /// After a false: whether that was for want of a key.
    [[nodiscard]] bool waitsForKey() const { return waitsForKey_; }
    /// Forgets a call that an error has cut short.
    void abandonCall();

    bool openInput();
    [[nodiscard]] const AmsdosHeader& inputHeader() const { return header_; }
    /// Nothing at the end, or at an end mark, which it passes.
    std::optional<u8> readByte();
    void unreadByte();
    bool atEnd();
    /// Reads the whole file to that address.
    bool readWhole(u16 address);
    /// Reads it byte by byte, for `takeContents`.
    bool readContents();
    Bytes takeContents() { return std::exchange(contents_, {}); }
    [[nodiscard]] bool anyIsOpen() const { return reading_ || writing_; }
    void closeInput();
    /// BASIC 1.0 keeps the buffers, and so a lower HIMEM, until the next CLOSEIN or the like.
    void closeLoadedBinary();

    bool openOutput();
    /// While the medium is busy the bytes wait for `flush`.
    void writeByte(u8 byte);
    /// Makes the open file one with a header, and with the memory that this names.
    void setContents(const AmsdosHeader& header) { whole_ = header; }
    bool flush();
    bool closeOutput();

    bool catalogue();

    void serialize(Archive& archive);
    /// From a state that has whole files here, and the variables of the disc and the tape.
    void readFirstLayout(Archive& archive);

private:
    /// Nothing while the entry has not ended.
    std::optional<Call> attempt(Entry entry, const Call& call);
    /// Gives the file up and fails if the medium has.
    void check(const Call& result, bool& isOpen);
    [[noreturn]] void failUnopened() const;
    [[nodiscard]] Call naming(u16 buffer) const;
    void release(bool& isOpen);

    Firmware& firmware_;
    MachineCode& machineCode_;
    HighMemory& memory_;
    u8& discError_;
    std::string name_;
    bool reading_ = false;
    bool writing_ = false;
    /// The Z80 is running a patched entry.
    bool awaitsCode_ = false;
    bool waitsForKey_ = false;
    AmsdosHeader header_;
    Bytes contents_;
    std::deque<u8> unwritten_;
    std::optional<AmsdosHeader> whole_;

    // Files that were open in a state of the first layout: how far `contents_` has been read, and a name on disc.
    std::optional<u32> heldPosition_;
    std::optional<std::string> unopenedOutput_;
};

}  // namespace polybasic::locomotive
