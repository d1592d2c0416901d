#include "core/media/cdt_tape.hpp"

#include <gtest/gtest.h>
#include <zlib.h>

#include "core/base/error.hpp"
#include "core/io/cdt_deck.hpp"
#include "core/media/cpc_tape_records.hpp"
#include "tests/support/probe.hpp"

namespace polybasic {
namespace {

Bytes tzxOf(const std::vector<Bytes>& blocks) {
    Bytes file = CdtTape().file();
    for (const Bytes& block : blocks) file.insert(file.end(), block.begin(), block.end());
    return file;
}

/// A block that has its length in front.
Bytes sizedBlock(u8 kind, Bytes body) {
    const std::size_t size = body.size();
    body.insert(body.begin(), {kind, low8(size), high8(size), low8(size >> 16), 0});
    return body;
}

/// Told from others by the length of its pulses.
Bytes toneBlock(u8 pulse) { return {0x12, pulse, 0, 100, 0}; }

Bytes tonesOf(const CdtTape& tape) {
    Bytes tones;
    for (const TapeBlock& block : tape.blocks()) tones.push_back(low8(block.pilotPulse));
    return tones;
}

}  // namespace

TEST(CdtTape, FollowsJumpsLoopsAndCalls) {
    const CdtTape tape(tzxOf({toneBlock(1),
                              {0x23, 2, 0},
                              toneBlock(9),
                              {0x24, 2, 0},
                              toneBlock(2),
                              {0x25},
                              {0x26, 2, 0, 4, 0, 2, 0},
                              {0x23, 5, 0},
                              toneBlock(3),
                              {0x27},
                              toneBlock(4),
                              {0x27},
                              toneBlock(5)}));
    EXPECT_EQ(tonesOf(tape), (Bytes{1, 2, 2, 4, 3, 5}));
    EXPECT_FALSE(tape.repeatsFrom());
    EXPECT_THROW(CdtTape(tzxOf({toneBlock(1), {0x23, 0xFE, 0xFF}})), InputError);
    EXPECT_TRUE(CdtTape(tzxOf({{0x23, 0, 0}})).blocks().empty());
}

TEST(CdtTape, AJumpBackPlaysForEver) {
    Scheduler clock(CdtTape::hertz);
    test::Probe probe(clock);
    CdtDeck deck(clock);
    deck.insert({Image(tzxOf({toneBlock(1), toneBlock(200), {0x23, 0xFF, 0xFF}}))});
    const auto& edges = probe.record(deck, "read");
    probe.drive(deck, "motor").set(1);
    for (clock.now = 3 * CdtTape::hertz; clock.now < 3 * CdtTape::hertz + 100'000; clock.now += 50) deck.catchUp();
    EXPECT_NEAR(static_cast<double>(edges.size()), 500, 2);
}

TEST(CdtTape, ReadsARecordFromARecordingWhetherPackedOrNot) {
    const TapeBlock record = cpc::pieceRecords({}, Bytes(300, 0xA5), false)[1];
    Bytes runs{0, 0x44, 0xAC, 0, 0};
    for (u64 index = 0; index + 1 < record.pulseCount(); ++index) runs.push_back(low8(record.pulseLength(index) / 79));
    Bytes packed(compressBound(runs.size()));
    uLongf size = packed.size();
    compress(packed.data(), &size, runs.data(), runs.size());
    packed.resize(size);
    for (const u8 packing : Bytes{1, 2}) {
        Bytes body = packing == 1 ? runs : packed;
        body.insert(body.begin(), {0, 0, 0x44, 0xAC, 0, packing, 0, 0, 0, 0});
        const CdtTape tape(tzxOf({sizedBlock(0x18, body)}));
        EXPECT_EQ(tape.blocks().front().pulseLength(0), CdtTape::hertz);
        EXPECT_EQ(cpc::readRecord(tape.blocks().back(), cpc::dataSync, 300), Bytes(300, 0xA5));
    }
}

TEST(CdtTape, SpellsOutGeneralisedData) {
    // A pilot of one symbol, three times. Then four symbols of two bits: two pulses, no edge, low, high.
    Bytes body{7, 0, 1, 0, 0, 0, 1, 1, 4, 0, 0, 0, 2, 4, 0, 50, 0, 0, 3, 0};
    body.insert(body.end(), {0, 10, 0, 20, 0, 1, 5, 0, 0, 0, 2, 30, 0, 0, 0, 3, 40, 0, 0, 0, 0b00'01'10'11});
    const CdtTape tape(tzxOf({sizedBlock(0x19, body)}));
    const TapeBlock& block = tape.blocks().at(0);
    EXPECT_EQ(block.signal, (std::vector<u32>{50, 50, 50, 10, 25, 30, 40}));
    EXPECT_EQ(block.firstLevel, true);
    EXPECT_EQ(block.pauseMilliseconds, 7);
    body.pop_back();
    EXPECT_THROW(CdtTape(tzxOf({sizedBlock(0x19, body), toneBlock(1)})), InputError);
}

TEST(CdtTape, KeepsJunkAtItsEndAndRecordsBeforeIt) {
    for (const std::string_view junk : {"File downloaded from somewhere", "# a note", "\x1A\x1A\x1A"}) {
        CdtTape tape(tzxOf({toneBlock(1), {junk.begin(), junk.end()}}));
        EXPECT_NE(tape.warning().value_or("").find(std::to_string(junk.size())), std::string::npos);
        ASSERT_TRUE(tape.append(cpc::pieceRecords({}, Bytes(1), false)[0]));
        EXPECT_TRUE(asText(tape.file()).ends_with(junk));
        EXPECT_EQ(CdtTape(tape.file()).blocks().size(), 2);
    }
    EXPECT_FALSE(CdtTape(tzxOf({toneBlock(1)})).warning());
}

}  // namespace polybasic
