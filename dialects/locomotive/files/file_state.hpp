#pragma once

#include "core/media/amsdos_header.hpp"
#include "dialects/locomotive/firmware/entry.hpp"
#include "dialects/locomotive/memory/banked_ram.hpp"

namespace polybasic::locomotive {

inline constexpr u16 fileBufferSize = 0x800;

/// What A says when a file's entry returns with no carry. With the zero flag it is a failure of the medium instead.
enum FileAnswer : u8 { WrongState = 0x0E, HardEnd = 0x0F, SoftEnd = AmsdosHeader::endOfText };

/// What tape and disc alike keep in RAM for an open file: how it is being used, its buffer, the place in that, and
/// its header.
class FileState {
public:
    FileState(BankedRam ram, u16 address) : ram_(ram), address_(address) {}

    [[nodiscard]] u8& usage() const { return ram_[address_]; }
    [[nodiscard]] u16 buffer() const { return ram_.wordAt(address_ + 1); }
    [[nodiscard]] u16 place() const { return ram_.wordAt(address_ + 3); }
    void setBuffer(u16 address) const {
        ram_.setWord(address_ + 1, address);
        setPlace(address);
    }
    void setPlace(unsigned address) const { ram_.setWord(address_ + 3, address); }

    [[nodiscard]] u16 header() const { return low16(address_ + 5); }
    [[nodiscard]] u8& byte(unsigned field) const { return ram_[header() + field]; }
    [[nodiscard]] u16 wordAt(unsigned field) const { return ram_.wordAt(header() + field); }
    void setWord(unsigned field, unsigned value) const { ram_.setWord(header() + field, value); }
    /// How many bytes of the buffer are yet to be read, or have been written.
    [[nodiscard]] u16 count() const { return wordAt(AmsdosHeader::BlockLength); }
    void setCount(unsigned value) const { setWord(AmsdosHeader::BlockLength, value); }

    [[nodiscard]] u8 take() const {
        setCount(count() - 1);
        setPlace(place() + 1);
        return ram_[place() - 1];
    }
    void giveBack() const {
        setCount(count() + 1);
        setPlace(place() - 1);
    }
    void put(u8 value) const {
        ram_[place()] = value;
        setPlace(place() + 1);
        setCount(count() + 1);
    }

    /// What opening a file for reading returns.
    void describe(Call& call) const {
        call.hl = header();
        call.de = wordAt(AmsdosHeader::Load);
        call.bc = wordAt(AmsdosHeader::Length);
        call.a = byte(AmsdosHeader::Type);
        call.answer(true);
    }
    /// What writing it in one piece is given.
    void adopt(const Call& call) const {
        byte(AmsdosHeader::Type) = call.a;
        setWord(AmsdosHeader::Load, call.hl);
        setWord(AmsdosHeader::Length, call.de);
        setWord(AmsdosHeader::Entry, call.bc);
    }

private:
    BankedRam ram_;
    u16 address_;
};

inline void refuseCall(Call& call, u8 code, bool failed = false) {
    call.a = code;
    call.answer(false, failed);
}

}  // namespace polybasic::locomotive
