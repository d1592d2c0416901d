#pragma once

#include "core/io/cdt_deck.hpp"
#include "core/media/cpc_tape_records.hpp"
#include "dialects/locomotive/firmware/console.hpp"

namespace polybasic::locomotive {

/// The native stand-in for the firmware's tape routines. It takes the time that the tape would.
class TapeSystem {
public:
    enum class Keys : u8 { None, Play, Record };
    struct File {
        AmsdosHeader header;
        Bytes contents;
    };

    /// A board without a deck has an empty one.
    TapeSystem(Board& board, Console& console);

    void reset();
    /// Asks for the recorder's keys unless they are down. Returns false until a key answers; Esc is a BrokenIn.
    bool ready(Keys wanted);
    void releaseKeys() { keysDown_ = Keys::None; }

    /// An empty name is the next file. It fails with EndOfTape.
    File read(std::string_view name);
    void catalogue();
    void write(const cpc::TapePiece& piece, ByteView data);

    void serialize(Archive& archive);

    /// No question and no messages, as after a `!` in a name.
    bool quiet = false;
    bool fast = false;

private:
    const TapeBlock* play();
    std::optional<cpc::TapePiece> nextHeader();
    void announce(std::string_view verb, const cpc::TapePiece& piece, bool endsLine);

    CdtDeck* deck_;
    Console& console_;
    Keys keysDown_ = Keys::None;
    bool asking_ = false;
};

}  // namespace polybasic::locomotive
