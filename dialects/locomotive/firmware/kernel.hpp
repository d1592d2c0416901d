#pragma once

#include "dialects/locomotive/firmware/jump_block.hpp"
#include "dialects/locomotive/firmware/paging.hpp"

namespace polybasic::locomotive {

class Detours;

/// An event block: a link, how often it has been kicked, its class, and its routine's far address.
namespace event {
enum Field : u8 { Count = 2, Class, Address, Rom = 6 };
enum ClassBit : u8 { Near = 0x01, Express = 0x40, Asynchronous = 0x80 };
/// A block of the frame or the fast list has a link before its event, and a ticker a count and its next value too.
inline constexpr u16 inListBlock = 2;
inline constexpr u16 inTicker = 6;
}  // namespace event

/// The clock, and events with the lists and queues that kick and call them. All of it lies in RAM.
class Kernel {
public:
    /// Each is the place of the list's head among the variables.
    enum List : u8 { PendingQueue = 0, FrameList = 0x8C, FastList = 0x8E, TickerList = 0x90, SyncQueue = 0x93 };
    /// Where an asynchronous event's routine returns to.
    static constexpr u16 eventReturn = 0xBADC;

    Kernel(Hardware& hardware, Paging& paging, JumpBlock& jumps, Detours& detours);

    /// Forgets the time, and every event, list and bar command.
    void clear();
    [[nodiscard]] u32 time() const { return u32{ram_.word(base_ + Time + 2)} << 16 | ram_.word(base_ + Time); }
    void setTime(u32 ticks);
    /// Interrupts until the keys are scanned and the tickers counted.
    [[nodiscard]] u8& scanCounter() const { return ram_[base_ + ScanCounter]; }
    [[nodiscard]] u16 commandChain() const { return low16(base_ + CommandChain); }

    void add(List list, u16 block);
    /// Returns false if it was not there.
    bool remove(List list, u16 block);
    [[nodiscard]] bool holds(List list, u16 block) const { return linkTo(list, block).has_value(); }
    /// In scans of the keys. A count of 0 never ends.
    void startTicker(u16 block, u16 count, u16 reload);
    void initialiseEvent(u16 block, u8 eventClass, u16 routine, u8 rom);
    void disarm(u16 block) { ram_[block + event::Count] = 0xC0; }
    void kick(u16 block);

    // For the interrupt.
    void kickList(List list);
    void countTickers();
    [[nodiscard]] i64 quietScans() const;
    void skipScans(i64 count);
    /// Whether an interrupt may have to call a program's routine.
    [[nodiscard]] bool hasUserEvents() const;
    /// These two lead the Z80 through the routines of the pending events, on the kernel's own stack.
    void beginPendingEvents(Call& call);
    void endPendingEvent(Call& call);

    /// That of the synchronous event being served, with bit 5 while they are disabled.
    [[nodiscard]] u8& priority() const { return ram_[base_ + Priority]; }
    [[nodiscard]] bool syncReady() const {
        return ram_[base_ + SyncQueue + 1] != 0 && ram_[ram_.word(base_ + SyncQueue) + event::Class] > priority();
    }
    void resetSync();
    /// Takes the first event, which must be ready, and raises the priority to its own.
    u16 nextSync();
    void doneSync(u16 block, u8 previousPriority);
    /// Makes the Z80 go on in the event's routine.
    void enterRoutine(u16 block, Call& call);

private:
    enum Variable : u8 {
        Flags = 4,
        SavedStack,
        StackTop = 0x87,
        Time = StackTop,
        ScanCounter = 0x92,
        Priority = 0x95,
        CommandChain = 0xA6,
    };

    /// Calls `visit` with the address of each link and the block that it leads to, until that returns true.
    /// Returns the link at which it stopped.
    template <class Visit>
    u16 walk(List list, Visit visit) const;
    [[nodiscard]] std::optional<u16> linkTo(List list, u16 block) const;
    [[nodiscard]] const Routine* nativeRoutineOf(u16 block) const;
    void queueSync(u16 block);
    /// Returns whether it has been kicked again.
    bool countDown(u16 block);
    void callNextPending(Call& call);

    Hardware& hardware_;
    Paging& paging_;
    JumpBlock& jumps_;
    Detours& detours_;
    basic::Ram ram_;
    u16 base_;
};

}  // namespace polybasic::locomotive
