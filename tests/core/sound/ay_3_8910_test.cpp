#include "core/sound/ay_3_8910.hpp"

#include <gtest/gtest.h>

#include "tests/support/probe.hpp"
#include "tests/support/saved_state.hpp"

namespace polybasic {

class Ay38910Test : public testing::Test {
protected:
    std::vector<SoundStream::Levels> listenFor(double seconds) {
        chip.soundStream().listen(true);
        scheduler.now += scheduler.cyclesIn(seconds);
        chip.catchUp();
        return chip.soundStream().samples();
    }

    static int risingEdges(const std::vector<SoundStream::Levels>& samples, unsigned voice) {
        int edges = 0;
        for (std::size_t at = 1; at < samples.size(); ++at) {
            edges += samples[at - 1][voice] < 0.5F && samples[at][voice] >= 0.5F ? 1 : 0;
        }
        return edges;
    }

    Scheduler scheduler{4'000'000};
    Ay38910 chip{scheduler, Ay38910::Variant::Ay38910, 1'000'000};
    test::Probe probe{scheduler};
};

TEST_F(Ay38910Test, ToneIsTheClockOverSixteenPeriods) {
    chip.writeRegister(2, 125);
    chip.writeRegister(Ay38910::Mixer, 0x3D);
    chip.writeRegister(Ay38910::VolumeA + 1, 15);
    const auto samples = listenFor(1);
    EXPECT_EQ(samples.size(), sampleRate);
    EXPECT_EQ(risingEdges(samples, 1), 500);
    EXPECT_EQ(risingEdges(samples, 0), 0);
}

TEST_F(Ay38910Test, NoiseRisesOnAQuarterOfItsShifts) {
    chip.writeRegister(Ay38910::NoisePeriod, 25);
    chip.writeRegister(Ay38910::Mixer, 0x37);
    chip.writeRegister(Ay38910::VolumeA, 15);
    EXPECT_NEAR(risingEdges(listenFor(4), 0), 2500, 250);
}

TEST_F(Ay38910Test, EnvelopeShapesStartAndGoOnAsDrawn) {
    // Whether each shape is loud at the start, early in the second ramp, and early in the third.
    const std::array<std::string_view, 16> expected{"100", "100", "100", "100", "000", "000", "000", "000",
                                                    "111", "100", "101", "111", "000", "011", "010", "000"};
    chip.writeRegister(Ay38910::Mixer, 0x3F);
    chip.writeRegister(Ay38910::VolumeA, 16);
    chip.writeRegister(Ay38910::EnvelopePeriod, 39);
    for (u8 shape = 0; shape < 16; ++shape) {
        chip.writeRegister(Ay38910::EnvelopeShape, shape);
        const auto samples = listenFor(0.03);
        std::string heard;
        for (const int at : {10, 451, 892}) heard += samples.at(at)[0] > 0.5F ? '1' : '0';
        EXPECT_EQ(heard, expected[shape]) << int{shape};
    }
}

TEST_F(Ay38910Test, ListeningLeavesTheSameState) {
    Ay38910 unheard(scheduler, Ay38910::Variant::Ay38910, 1'000'000);
    for (Ay38910* each : {&chip, &unheard}) {
        for (u8 number = 0; number < Ay38910::PortA; ++number) each->writeRegister(number, low8(number * 37 + 5));
    }
    listenFor(0.3);
    EXPECT_EQ(test::stateOf(chip), test::stateOf(unheard));
}

TEST_F(Ay38910Test, OnlyTheYamahaKeepsUnusedBits) {
    Ay38910 yamaha(scheduler, Ay38910::Variant::Ym2149, 1'000'000);
    for (Ay38910* each : {&chip, &yamaha}) {
        each->write(0, 1);
        each->write(1, 0xFF);
    }
    EXPECT_EQ(chip.read(0), 0x0F);
    EXPECT_EQ(yamaha.read(0), 0xFF);
}

TEST_F(Ay38910Test, PortsDriveOnlyAsOutputs) {
    probe.drive(chip, "port_a_in").set(0xEF);
    chip.writeRegister(Ay38910::PortB, 0xFD);
    EXPECT_EQ(chip.output("port_b_out")->value(), 0xFF);
    chip.writeRegister(Ay38910::Mixer, 0xBF);
    EXPECT_EQ(chip.output("port_b_out")->value(), 0xFD);
    EXPECT_EQ(chip.readRegister(Ay38910::PortA), 0xEF);
}

TEST_F(Ay38910Test, BusPinsSelectWriteAndFollowAPort) {
    OutputPins& data = probe.drive(chip, "bus_in");
    OutputPins& control = probe.drive(chip, "bus_control");
    OutputPins& keys = probe.drive(chip, "port_a_in");
    const auto cycle = [&](u32 function, u32 value) {
        data.set(value);
        control.set(function);
        control.set(0);
    };
    cycle(3, 4);
    cycle(2, 99);
    EXPECT_EQ(chip.readRegister(4), 99);

    cycle(3, Ay38910::PortA);
    control.set(1);
    keys.set(0x7F);
    chip.catchUp();
    EXPECT_EQ(chip.output("bus_out")->value(), 0x7F);
    control.set(0);
    EXPECT_EQ(chip.output("bus_out")->value(), 0xFF);
}

}  // namespace polybasic
