#include "core/io/ppi_8255.hpp"

#include <gtest/gtest.h>

#include "tests/support/probe.hpp"

namespace polybasic {

TEST(Ppi8255, PortsFollowTheirDirectionsAndSingleBitsOfPortC) {
    Scheduler scheduler(1000);
    Ppi8255 ppi(scheduler);
    test::Probe probe(scheduler);
    probe.drive(ppi, "port_a_in").set(0x5A);
    ppi.reset();
    EXPECT_EQ(ppi.read(Ppi8255::PortA), 0x5A);

    ppi.write(Ppi8255::Control, 0x82);
    ppi.write(Ppi8255::PortA, 0x33);
    EXPECT_EQ(ppi.read(Ppi8255::PortA), 0x33);
    EXPECT_EQ(ppi.output("port_a_out")->value(), 0x33);
    ppi.write(Ppi8255::Control, 2 * 4 + 1);
    EXPECT_EQ(ppi.output("port_c_out")->value(), 0x10);

    ppi.write(Ppi8255::Control, 0x92);
    EXPECT_EQ(ppi.output("port_c_out")->value(), 0);
    EXPECT_EQ(ppi.read(Ppi8255::PortA), 0x5A);
}

}  // namespace polybasic
