#pragma once

#include "machines/machine.hpp"

namespace polybasic::test {

/// Lines typed at a freshly switched-on machine, and what the original firmware then showed. See README.md here.
struct ConformanceCase {
    struct Checksum {
        std::string space;
        u32 start = 0;
        u32 length = 0;
        u32 crc = 0;
    };

    std::string name;
    double seconds = 60;
    std::vector<std::string> typed;
    std::vector<std::string> rows;
    std::vector<Checksum> checksums;
};

std::vector<ConformanceCase> readCases(const std::string& path);

/// Runs the case, and says what differs from the recording. Empty if nothing does.
std::string mismatchOf(const ConformanceCase& recorded, Machine& machine);

}  // namespace polybasic::test
