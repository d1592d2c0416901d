// Our Z80 beside libz80ex, on the same code. The counter "hertz" is emulated T-states per second of CPU time.

#include <benchmark/benchmark.h>
#include <z80ex/z80ex.h>

#include "tests/support/z80_bench.hpp"

namespace polybasic {
namespace {

constexpr Cycles stretch = 1'000'000;

/// Fills a table with pseudo-random bytes, then sorts, copies and checksums it, and multiplies its words; for ever.
const Bytes& mixedLoad() {
    static const Bytes code{
        0x31, 0x00, 0xF0,        // 0000  LD SP,F000
        0x21, 0x00, 0x80,        // 0003  LD HL,8000
        0x06, 0x18,              //       LD B,24
        0x7B, 0x87, 0x87, 0x83,  // 0008  LD A,E; ADD A,A; ADD A,A; ADD A,E
        0x3C, 0x5F, 0xAA, 0x77,  //       INC A; LD E,A; XOR D; LD (HL),A
        0x23, 0x10, 0xF5,        //       INC HL; DJNZ 0008
        0xDD, 0x21, 0x00, 0x80,  // 0013  LD IX,8000
        0x01, 0x00, 0x17,        //       LD BC,1700
        0xDD, 0x7E, 0x01,        // 001A  LD A,(IX+1)
        0xDD, 0xBE, 0x00,        //       CP (IX+0)
        0x30, 0x0B,              //       JR NC,002D
        0xDD, 0x66, 0x00,        //       LD H,(IX+0)
        0xDD, 0x77, 0x00,        //       LD (IX+0),A
        0xDD, 0x74, 0x01,        //       LD (IX+1),H
        0xCB, 0xC1,              //       SET 0,C
        0xDD, 0x23, 0x10, 0xE9,  // 002D  INC IX; DJNZ 001A
        0xD5,                    //       PUSH DE
        0x21, 0x00, 0x80,        //       LD HL,8000
        0x11, 0x00, 0x90,        //       LD DE,9000
        0x01, 0x18, 0x00,        //       LD BC,24
        0xED, 0xB0,              //       LDIR
        0x06, 0x0C,              //       LD B,12
        0x2B, 0x56, 0x2B, 0x5E,  // 003F  DEC HL; LD D,(HL); DEC HL; LD E,(HL)
        0xE5, 0xC5,              //       PUSH HL; PUSH BC
        0xCD, 0x55, 0x00,        //       CALL 0055
        0x22, 0x00, 0xA0,        //       LD (A000),HL
        0xC1, 0xE1, 0x10, 0xF0,  //       POP BC; POP HL; DJNZ 003F
        0xD1, 0x14,              //       POP DE; INC D
        0xC3, 0x03, 0x00, 0x00,  //       JP 0003
        0x4B, 0x06, 0x08,        // 0055  LD C,E; LD B,8
        0x21, 0x00, 0x00,        //       LD HL,0
        0x29, 0xCB, 0x21,        // 005B  ADD HL,HL; SLA C
        0x30, 0x01, 0x19,        //       JR NC,0061; ADD HL,DE
        0x7C, 0xE6, 0x7F, 0xB5,  // 0061  LD A,H; AND 7F; OR L
        0x10, 0xF4,              //       DJNZ 005B
        0xED, 0x52, 0xC9,        //       SBC HL,DE; RET
    };
    return code;
}

void reportHertz(benchmark::State& state) {
    state.counters["hertz"] = benchmark::Counter(stretch, benchmark::Counter::kIsIterationInvariantRate);
}

void z80Ours(benchmark::State& state) {
    test::Z80Bench bench;
    bench.load(0, mixedLoad());
    for ([[maybe_unused]] auto round : state) bench.runFor(stretch);
    reportHertz(state);
}

void z80Libz80ex(benchmark::State& state) {
    Bytes memory = mixedLoad();
    memory.resize(0x10000);
    Z80EX_CONTEXT* cpu = z80ex_create(
        [](Z80EX_CONTEXT*, Z80EX_WORD address, int, void* bytes) { return static_cast<u8*>(bytes)[address]; },
        memory.data(),
        [](Z80EX_CONTEXT*, Z80EX_WORD address, Z80EX_BYTE value, void* bytes) {
            static_cast<u8*>(bytes)[address] = value;
        },
        memory.data(), nullptr, nullptr, nullptr, nullptr, nullptr, nullptr);
    for ([[maybe_unused]] auto round : state) {
        for (Cycles time = 0; time < stretch;) time += z80ex_step(cpu);
    }
    z80ex_destroy(cpu);
    reportHertz(state);
}

BENCHMARK(z80Ours);
BENCHMARK(z80Libz80ex);

}  // namespace
}  // namespace polybasic
