#include "core/io/printer.hpp"

#include <gtest/gtest.h>

#include "tests/support/probe.hpp"

namespace polybasic {

TEST(Printer, TakesLatchedOrWiredDataOnEachStrobe) {
    Scheduler scheduler(1000);
    Printer printer(scheduler);
    test::Probe probe(scheduler);
    std::string paper;
    printer.setSink([&](u8 byte) { paper += static_cast<char>(byte); });
    OutputPins& strobe = probe.drive(printer, "strobe");

    printer.write(0, 'A');
    strobe.set(1);
    strobe.set(0);
    probe.drive(printer, "data").set('B');
    strobe.set(1);
    probe.drive(printer, "offline").set(1);
    strobe.set(0);
    strobe.set(1);
    printer.print('C');
    EXPECT_EQ(paper, "ABC");
    EXPECT_EQ(printer.output("busy")->value(), 0);
}

}  // namespace polybasic
