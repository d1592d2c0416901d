#pragma once

#include "dialects/locomotive/files/disc_system.hpp"
#include "dialects/locomotive/files/tape_system.hpp"
#include "dialects/locomotive/memory/high_memory.hpp"
#include "dialects/locomotive/quirks.hpp"

namespace polybasic::locomotive {

/// BASIC's one input file and one output file, each on disc or tape. A function that returns false is waiting for a
/// key, and is to be called again. What goes wrong on the medium is a BrokenIn, with `discError` set.
class Files {
public:
    Files(Board& board, Console& console, HighMemory& memory, basic::Ram ram, const Quirks& quirks);

    void reset();
    /// For the next file to be opened.
    void setName(std::string_view name);
    /// Drops both files as they are.
    void abandon();

    /// Reads the whole file.
    bool openInput();
    [[nodiscard]] bool hasInput() const { return input_.open; }
    [[nodiscard]] const AmsdosHeader& inputHeader() const { return input_.header; }
    [[nodiscard]] const Bytes& inputContents() const { return input_.bytes; }
    /// Nothing at the end, or at an end mark, which it passes.
    std::optional<u8> readByte();
    void unreadByte() { input_.position -= input_.position > 0 ? 1 : 0; }
    bool atEnd();
    void closeInput();

    void openOutput();
    [[nodiscard]] bool hasOutput() const { return output_.open; }
    void writeByte(u8 byte);
    /// Makes the open file one with a header.
    void setContents(const AmsdosHeader& header, ByteView contents);
    /// Passes on whole buffers.
    bool flush() { return !output_.open || passOn(false); }
    bool closeOutput();

    bool catalogue();
    [[nodiscard]] bool hasBarCommand(std::string_view name) const;
    /// An argument is a number, or the address of a string's descriptor.
    bool barCommand(std::string_view name, std::span<const u16> arguments);

    void serialize(Archive& archive);

    DiscSystem disc;
    TapeSystem tape;
    u8 discError = 0;

private:
    struct Channel {
        void serialize(Archive& archive);

        bool open = false;
        bool onTape = false;
        std::string name;
        AmsdosHeader header{AmsdosHeader::text};
        Bytes bytes;
        /// How far it has been read; for output, how many buffers have been passed on.
        u32 position = 0;
    };

    template <class Action>
    bool onMedium(Channel& channel, Action action);
    bool passOn(bool closing);
    bool passToTape(bool closing);
    bool passToDisc(bool closing);
    bool discCommand(std::string_view name, std::span<const u16> arguments);
    void close(Channel& channel);

    Console& console_;
    HighMemory& memory_;
    basic::Ram ram_;
    bool eofUsesMark_;
    bool readsTape_ = false;
    bool writesTape_ = false;
    std::string name_;
    u16 outputBuffer_ = 0;
    Channel input_;
    Channel output_;
};

}  // namespace polybasic::locomotive
