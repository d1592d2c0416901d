#include <gtest/gtest.h>

#include "core/base/error.hpp"
#include "core/io/sord_tape_deck.hpp"
#include "core/media/sord_tape_image.hpp"
#include "tests/support/probe.hpp"

namespace polybasic {
namespace {

SordTape sampleSordTape() {
    SordFile file{{SordHeader::BasicF, "demo", 0x77F2, 300}, Bytes(300)};
    for (std::size_t index = 0; index < file.contents.size(); ++index) file.contents[index] = low8(index * 7);
    return file.blocks();
}

}  // namespace

TEST(SordTape, CasFilesKeepBlocksAndNameTheirDamage) {
    Bytes file = writeSordCas(sampleSordTape());
    EXPECT_EQ(file.size(), 16 + 34 + 259 + 47);
    EXPECT_EQ(readSordCas(file), sampleSordTape());
    file[60] ^= 1;
    EXPECT_THROW(readSordCas(file), InputError);
    file.resize(40);
    EXPECT_THROW(readSordCas(file), InputError);
}

TEST(SordTape, SoundDecodesAtAnyRateEitherWayUpAndOffCentre) {
    for (const unsigned rate : {11025U, 22050U, 48000U}) {
        Recording recording{rate};
        for (const SordBlock& block : sampleSordTape()) appendSordBlock(recording, block);
        EXPECT_EQ(decodeSordTape(recording), sampleSordTape()) << rate;
        for (i16& sample : recording.samples) sample = static_cast<i16>(3000 - sample / 10);
        EXPECT_EQ(decodeSordTape(recording), sampleSordTape()) << rate;
    }
}

TEST(SordTape, FormatPutsGetsAndRemovesFiles) {
    const SordTapeFormat format;
    for (const char* extension : {"cas", "wav"}) {
        Image image = format.blank("", extension);
        format.put(image, "notes", asBytes("old\r"));
        format.put(image, "demo", writeSordCas(sampleSordTape()));
        format.put(image, "notes", asBytes("one\rtwo\r"));
        EXPECT_TRUE(format.recognises(image));
        ASSERT_EQ(format.list(image).size(), 2);
        EXPECT_EQ(format.list(image)[0].name, "demo.BF");
        EXPECT_EQ(asText(format.get(image, "NOTES")), "one\rtwo\r");
        format.remove(image, "notes.DT");
        EXPECT_EQ(readSordImage(image), sampleSordTape());
        EXPECT_THROW(format.remove(image, "notes"), InputError);
        EXPECT_THROW(format.put(image, "far-too-long", {}), InputError);
    }
}

TEST(SordTape, OneDeckRecordsWhatAnotherPlays) {
    Scheduler scheduler(SordSignal::hertz);
    SordTapeDeck player(scheduler);
    SordTapeDeck recorder(scheduler);
    test::Probe probe(scheduler);
    player.insert({Image(ByteView(writeSordCas(sampleSordTape())))});
    recorder.insert({});
    recorder.input("record")->connect(*player.output("signal"));
    probe.drive(recorder, "motor").set(1);
    probe.drive(player, "motor").set(1);
    while (player.blockAhead() != nullptr) {
        scheduler.now += 100;
        player.catchUp();
    }
    EXPECT_EQ(recorder.writeCount(), 3);
    EXPECT_EQ(recorder.contents(), player.contents());
}

}  // namespace polybasic
