#pragma once

#include "dialects/locomotive/files/file_state.hpp"
#include "dialects/locomotive/files/tape_signal.hpp"

namespace polybasic::locomotive {

/// The firmware's files on tape, in blocks of a header record and a data record. Their variables lie in RAM.
/// An entry that has to wait leaves its call unfinished, and goes on when it is called again.
class TapeSystem {
public:
    enum Keys : u8 { Play = 1, Record = 2 };

    /// For 1000 and 2000 baud: the microseconds of half a 0 bit, and by how much the edges are shifted.
    static constexpr u16 usualHalfZero = 333, fastHalfZero = 167;
    static constexpr u8 usualCompensation = 25, fastCompensation = 50;

    explicit TapeSystem(Firmware& firmware);

    void initialise();
    /// Gives up whatever is under way.
    void abort();
    [[nodiscard]] bool busy() const { return step_ != Step::None; }
    void setSpeed(u16 halfZero, u8 compensation);
    /// No question and no messages, unless it is 0.
    [[nodiscard]] u8& quiet() const { return ram_[base_]; }
    /// Which of the recorder's keys have been asked for.
    [[nodiscard]] u8& keysDown() const { return ram_[lastBlock_ + KeysDown]; }
    [[nodiscard]] FileState output() const { return {memory_, low16(base_ + OutputState)}; }

    // The entries, in tape_input.cpp and tape_output.cpp.
    void openInput(Call& call);
    void closeInput(Call& call);
    void abandonInput(Call& call);
    void readCharacter(Call& call);
    void readWhole(Call& call);
    void returnCharacter() const { input().giveBack(); }
    void catalogue(Call& call);
    void readRecord(Call& call, bool compares);
    void openOutput(Call& call);
    void closeOutput(Call& call);
    void abandonOutput(Call& call);
    void writeCharacter(Call& call);
    void writeWhole(Call& call);
    void writeRecord(Call& call);

    void serialize(Archive& archive) { archive(signal, step_, asking, motorWasOn_); }

    TapeSignal signal;
    /// The question for the recorder's keys is on the screen.
    bool asking = false;

private:
    enum Variable : u8 { InputState = 2, OutputState = 0x47, LastBlock = 0x8C };
    /// From the header of the block that was read last.
    enum LaterVariable : u8 { KeysDown = 0x40, Compensation = 0x45, QuarterOfHalfZero };
    enum Usage : u8 { Closed, Opened };
    enum class Step : u8 { None, Keys, Motor, Gap, Header, Data, Trailer };
    static constexpr std::size_t headerSize = 64;

    [[nodiscard]] FileState input() const { return {memory_, low16(base_ + InputState)}; }
    [[nodiscard]] u8 byCharacter() const { return hardware_.is464() ? 2 : 5; }
    [[nodiscard]] u8 asWhole() const { return hardware_.is464() ? 3 : 2; }
    [[nodiscard]] unsigned halfZero() const { return 4U * ram_[lastBlock_ + QuarterOfHalfZero] + 1; }
    void refuseState(Call& call) const { refuseCall(call, hardware_.is464() ? 1 : u8{WrongState}); }
    /// Refuses the call if the file is open already.
    bool begin(Call& call, const FileState& file);
    /// Refuses the call unless the file is open and may be used in this way.
    bool claim(Call& call, const FileState& file, u8 usage) const;

    // Each of these returns false if the call is unfinished or has failed.
    bool askFor(Call& call, Keys wanted);
    bool prepareReading(Call& call);
    bool takeRecord(Call& call, u16 address, u16 length, u8 sync, TapeSignal::Result& result);
    bool readBlock(Call& call);
    bool writeBlock(Call& call);
    bool finishStep(Call& call, bool finished, Step next);

    [[nodiscard]] bool isWanted(bool& comesLater) const;
    [[nodiscard]] std::string nameIn(u16 header) const;
    void announce(std::string_view verb, u16 header, bool endsLine);
    void startLine();

    Firmware& firmware_;
    Hardware& hardware_;
    basic::Ram ram_;
    BankedRam memory_;
    u16 base_;
    u16 lastBlock_;
    Step step_ = Step::None;
    bool motorWasOn_ = false;
};

}  // namespace polybasic::locomotive
