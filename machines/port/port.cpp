#include "machines/port/port.hpp"

#include <algorithm>

#include "dialects/basic/porting/porter.hpp"
#include "machines/compare/portability.hpp"
#include "machines/files/listing.hpp"

namespace polybasic {
namespace {

std::size_t ramSizeOf(const Profile& profile) {
    constexpr i64 addresses = 0x10000;
    i64 size = 0;
    for (const Setting& window : profile.settings["memory_map"].elements()) {
        const std::string memory = window["memory"].textOr("");
        if (!memory.empty() && !profile.settings["memories"][memory]["rom"].flag())
            size += window["size"].integer(0, addresses);
    }
    return static_cast<std::size_t>(std::min(size, addresses));
}

}  // namespace

bool Port::isComplete() const {
    return std::ranges::count(findings, Finding::Severity::Error, &Finding::severity) == 0;
}

Port portListing(ByteView listing, const Profile& from, const Profile& to) {
    const Language& target = to.needLanguage();
    Port port;
    const std::vector<SourceLine> source = readListing(listing, from.needLanguage(), &port.findings);
    const porting::PortedProgram ported = porting::portProgram(source, from.needLanguage(), target, ramSizeOf(to));
    port.findings.insert(port.findings.end(), ported.findings.begin(), ported.findings.end());
    for (const SourceLine& line : ported.lines) port.listing += target.toText(line.text) + '\n';

    // The target's own compiler has the last word.
    for (const Finding& finding : checkPortability(asBytes(port.listing), to, &target)) {
        if (finding.severity != Finding::Severity::Error) continue;
        const SourceLine& line = ported.lines.at(finding.row - 1);
        port.findings.push_back(
            {.row = line.row,
             .message = fmt::format("in line {} of the port: {}", lineNumberOf(line), finding.message)});
    }
    std::ranges::stable_sort(port.findings, {},
                             [](const Finding& finding) { return std::pair(finding.row, finding.column); });
    return port;
}

}  // namespace polybasic
