#include "dialects/locomotive/firmware/kernel.hpp"

#include "dialects/locomotive/firmware/detours.hpp"

namespace polybasic::locomotive {
namespace {

/// A list that a program has overwritten may go round.
constexpr int longestList = 256;
constexpr u8 mostKicks = 127;
constexpr u8 servingPending = 0x80;
enum TickerField : u8 { TickerCount = 2, TickerReload = 4 };

// Microseconds.
constexpr int kickTime = 45;
constexpr int expressTime = 18;
constexpr int pendingStart = 75;
constexpr int pendingCall = 62;
constexpr int pendingEnd = 74;
constexpr int tickerTime = 22;
constexpr int tickerListTime = 55;
constexpr int syncQueueTime = 50;

}  // namespace

Kernel::Kernel(Hardware& hardware, Paging& paging, JumpBlock& jumps, Detours& detours)
    : hardware_(hardware),
      paging_(paging),
      jumps_(jumps),
      detours_(detours),
      ram_(hardware.ram),
      base_(hardware.of({0xB100, 0xB82D})) {}

void Kernel::clear() {
    const u8 rom = paging_.selectedRom();
    ram_.fill(base_, paging_.workAreaCell(paging_.backgroundRomLimit()) - base_, 0);
    paging_.selectRom(rom);
}

void Kernel::setTime(u32 ticks) {
    ram_.setWord(base_ + Time, ticks);
    ram_.setWord(base_ + Time + 2, ticks >> 16);
}

template <class Visit>
u16 Kernel::walk(List list, Visit visit) const {
    u16 link = low16(base_ + list);
    // Only the high byte marks the end.
    for (int steps = 0; steps < longestList && ram_[link + 1] != 0; ++steps) {
        const u16 block = ram_.word(link);
        if (visit(block)) break;
        link = block;
    }
    return link;
}

std::optional<u16> Kernel::linkTo(List list, u16 block) const {
    const u16 link = walk(list, [block](u16 found) { return found == block; });
    return ram_[link + 1] != 0 ? std::optional(link) : std::nullopt;
}

void Kernel::add(List list, u16 block) {
    const u16 link = walk(list, [block](u16 found) { return found == block; });
    hardware_.clock.demandAttention();
    if (ram_[link + 1] != 0) return;
    ram_.setWord(link, block);
    ram_[block + 1] = 0;
}

bool Kernel::remove(List list, u16 block) {
    const std::optional<u16> link = linkTo(list, block);
    if (link) ram_.setWord(*link, ram_.word(block));
    return link.has_value();
}

void Kernel::startTicker(u16 block, u16 count, u16 reload) {
    ram_.setWord(block + TickerCount, count);
    ram_.setWord(block + TickerReload, reload);
    add(TickerList, block);
}

void Kernel::initialiseEvent(u16 block, u8 eventClass, u16 routine, u8 rom) {
    ram_.write(block + event::Count, std::array<u8, 5>{0, eventClass, low8(routine), high8(routine), rom});
}

const Routine* Kernel::nativeRoutineOf(u16 block) const {
    const u16 address = ram_.word(block + event::Address);
    if ((ram_[block + event::Class] & event::Near) != 0) return jumps_.table.find(Area::LowerRom, address);
    return ram_[block + event::Rom] == Paging::discRom ? jumps_.table.find(Area::DiscRom, address) : nullptr;
}

bool Kernel::countDown(u16 block) {
    u8& count = ram_[block + event::Count];
    return count != 0 && count <= mostKicks && --count != 0;
}

void Kernel::kick(u16 block) {
    u8& count = ram_[block + event::Count];
    const u8 eventClass = ram_[block + event::Class];
    if (count >= mostKicks) return;
    const bool asynchronous = (eventClass & event::Asynchronous) != 0;
    if (const Routine* routine = asynchronous && count == 0 ? nativeRoutineOf(block) : nullptr) {
        Call call;
        return jumps_.run(*routine, call);
    }
    hardware_.spend(kickTime);
    if (count++ != 0) return;
    if (!asynchronous) return queueSync(block);
    if ((eventClass & event::Express) == 0) return add(PendingQueue, block);
    for (int calls = 0; calls < mostKicks; ++calls) {
        Call call{.de = low16(block + event::Address + 1), .hl = ram_.word(block + event::Address)};
        hardware_.spend(expressTime);
        detours_.call(call.hl, call);
        if (!countDown(block)) break;
    }
}

void Kernel::kickList(List list) {
    walk(list, [this](u16 block) {
        kick(block + event::inListBlock);
        return false;
    });
}

void Kernel::countTickers() {
    if (ram_[base_ + TickerList + 1] == 0) return;
    walk(TickerList, [this](u16 block) {
        const u16 count = ram_.word(block + TickerCount);
        if (hardware_.exactTime) hardware_.spend(tickerTime);
        if (count != 0) ram_.setWord(block + TickerCount, count == 1 ? ram_.word(block + TickerReload) : count - 1);
        if (count == 1) kick(block + event::inTicker);
        return false;
    });
    if (hardware_.exactTime) hardware_.spend(tickerListTime);
}

i64 Kernel::quietScans() const {
    i64 fewest = 0x10000;
    walk(TickerList, [&](u16 block) {
        fewest = std::min<i64>(fewest, low16(ram_.word(block + TickerCount) - 1));
        return false;
    });
    return fewest;
}

void Kernel::skipScans(i64 count) {
    walk(TickerList, [&](u16 block) {
        if (const u16 left = ram_.word(block + TickerCount); left != 0)
            ram_.setWord(block + TickerCount, low16(left - count));
        return false;
    });
}

bool Kernel::hasUserEvents() const {
    const auto has = [this](List list, auto isUsers) { return ram_[walk(list, isUsers) + 1] != 0; };
    const auto any = [](u16) { return true; };
    return has(PendingQueue, any) || has(FastList, any) ||
           has(FrameList, [this](u16 block) { return nativeRoutineOf(block + event::inListBlock) == nullptr; }) ||
           has(TickerList, [this](u16 block) {
               return (ram_[block + event::inTicker + event::Class] & event::Asynchronous) != 0 &&
                      nativeRoutineOf(block + event::inTicker) == nullptr;
           });
}

void Kernel::enterRoutine(u16 block, Call& call) {
    const u16 address = ram_.word(block + event::Address);
    if ((ram_[block + event::Class] & event::Near) == 0) {
        call.hl = block + event::Address;
        return paging_.callFar(call, address, ram_[block + event::Rom]);
    }
    call.de = low16(block + event::Address + 1);
    call.jump(call.hl = address);
}

void Kernel::beginPendingEvents(Call& call) {
    if (ram_[base_ + PendingQueue + 1] == 0 || (ram_[base_ + Flags] & servingPending) != 0) return;
    Z80& cpu = hardware_.cpu;
    ram_[base_ + Flags] |= servingPending;
    ram_.setWord(base_ + SavedStack, cpu.state().sp);
    cpu.state().sp = low16(base_ + StackTop);
    for (const u16 saved : {word(call.a, call.f), call.bc, call.de, call.hl, cpu.state().otherBc}) cpu.push(saved);
    paging_.setRoms(Paging::upperOff);
    hardware_.spend(pendingStart);
    callNextPending(call);
}

void Kernel::callNextPending(Call& call) {
    hardware_.cpu.push(eventReturn);
    hardware_.spend(pendingCall);
    enterRoutine(ram_.word(base_ + PendingQueue), call);
}

void Kernel::endPendingEvent(Call& call) {
    const u16 block = ram_.word(base_ + PendingQueue);
    if (high8(block) != 0 && !countDown(block)) remove(PendingQueue, block);
    Z80& cpu = hardware_.cpu;
    cpu.state().iff1 = cpu.state().iff2 = true;
    if (ram_[base_ + PendingQueue + 1] != 0) return callNextPending(call);
    paging_.setRoms(cpu.pop());
    for (u16* saved : {&call.hl, &call.de, &call.bc}) *saved = cpu.pop();
    const u16 af = cpu.pop();
    call.a = high8(af);
    call.f = low8(af);
    cpu.state().sp = ram_.word(base_ + SavedStack);
    ram_[base_ + Flags] = 0;
    hardware_.spend(pendingEnd);
}

void Kernel::queueSync(u16 block) {
    const u8 own = ram_[block + event::Class];
    const u16 link = walk(SyncQueue, [&](u16 other) { return ram_[other + event::Class] < own; });
    ram_.setWord(block, ram_.word(link));
    ram_.setWord(link, block);
    hardware_.spend(syncQueueTime);
    hardware_.clock.demandAttention();
}

void Kernel::resetSync() { ram_[base_ + SyncQueue + 1] = priority() = 0; }

u16 Kernel::nextSync() {
    const u16 block = ram_.word(base_ + SyncQueue);
    ram_.setWord(base_ + SyncQueue, ram_.word(block));
    priority() = ram_[block + event::Class];
    return block;
}

void Kernel::doneSync(u16 block, u8 previousPriority) {
    priority() = previousPriority;
    if (countDown(block)) queueSync(block);
    hardware_.clock.demandAttention();
}

}  // namespace polybasic::locomotive
