#include "dialects/basic_f/files/open_file.hpp"

#include <array>

#include "core/base/archive.hpp"
#include "core/base/text.hpp"
#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f {

Descriptor Descriptor::parse(std::string_view text, DeviceKind usualDevice) {
    static constexpr std::array<std::string_view, 7> names{"CNS", "GRP", "PRT", "PRI", "CMT", "FX", "SIO"};
    Descriptor descriptor{usualDevice};
    if (text.find(':') != std::string_view::npos) {
        for (std::size_t index = 0; index < names.size(); ++index) {
            if (!upperCased(text).starts_with(names[index])) continue;
            descriptor.device = static_cast<DeviceKind>(index + 1);
            text.remove_prefix(names[index].size());
            break;
        }
        // A letter chooses among several units, of which there is never more than one.
        if (toUpper(text.front()) >= 'A' && toUpper(text.front()) <= 'H') text.remove_prefix(1);
        if (isDigit(text.front())) {
            descriptor.drive = low8(text.front() - '0');
            text.remove_prefix(1);
        }
        if (text.front() != ':') fail(Error::BadFileName);
        text.remove_prefix(1);
    }
    if (text.size() > SordHeader::nameLength) fail(Error::BadFileName);
    descriptor.name = text.substr(0, text.find('\0'));
    return descriptor;
}

void OpenFile::serialize(Archive& archive) {
    archive(device, access, drive, header, recordLength, column, data, position, room, writeProtected, unsaved);
    archive.require(device <= DeviceKind::Serial && access <= Access::Append && recordLength > 0);
    archive.require(device != DeviceKind::Tape || data.size() < SordBlock::largest + (writes() ? 0 : 1));
}

}  // namespace polybasic::basic_f
