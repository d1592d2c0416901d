#include "core/media/intel_hex.hpp"

#include <algorithm>
#include <numeric>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace polybasic {
namespace {

enum HexRecordType : u8 { HexData, HexEnd, HexSegment, HexSegmentStart, HexLinear, HexLinearStart };
constexpr std::size_t hexHeaderSize = 4;

u8 hexSum(ByteView record) { return low8(std::accumulate(record.begin(), record.end(), 0U)); }

Bytes readHexRecord(std::string_view line, int row) {
    if (line.front() != ':' || line.size() % 2 == 0) refuse("line {} is not an Intel HEX record", row);
    Bytes record;
    for (std::size_t at = 1; at < line.size(); at += 2) {
        const int high = hexDigitValue(line[at]), low = hexDigitValue(line[at + 1]);
        if (high < 0 || low < 0)
            refuse("line {} of the Intel HEX file has a character that is no hexadecimal digit", row);
        record.push_back(low8(high * 16 + low));
    }
    if (record.empty() || record.size() != hexHeaderSize + record[0] + 1) {
        refuse("line {} of the Intel HEX file is not as long as it says", row);
    }
    if (hexSum(record) != 0) refuse("line {} of the Intel HEX file has a wrong checksum", row);
    return record;
}

void appendHexRecord(Bytes& file, HexRecordType type, std::size_t address, ByteView data) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    Bytes record{low8(data.size()), high8(address), low8(address), type};
    for (const u8 byte : data) record.push_back(byte);
    record.push_back(low8(-hexSum(record)));
    file.push_back(':');
    for (const u8 byte : record) {
        file.push_back(digits[byte / 16]);
        file.push_back(digits[byte % 16]);
    }
    file.push_back('\r');
    file.push_back('\n');
}

}  // namespace

bool looksLikeIntelHex(ByteView file) {
    constexpr std::size_t shortestRecord = 11;
    const std::string_view text = asText(file);
    const std::size_t start = text.find_first_not_of(" \t\r\n");
    if (start == std::string_view::npos || text[start] != ':' || text.size() - start < shortestRecord) return false;
    return std::ranges::all_of(text.substr(start + 1, shortestRecord - 1),
                               [](char digit) { return hexDigitValue(digit) >= 0; });
}

Bytes decodeIntelHex(ByteView file, std::size_t limit) { return decodeIntelHex(file, limit, {}); }

Bytes decodeIntelHex(ByteView file, std::size_t limit, ByteView beneath) {
    Bytes bytes;
    u64 base = 0;
    int row = 0;
    for (const std::string_view line : split(asText(file), '\n')) {
        ++row;
        const std::size_t start = line.find_first_not_of(" \t\r");
        if (start == std::string_view::npos) continue;
        const Bytes record = readHexRecord(line.substr(start, line.find_last_not_of(" \t\r") + 1 - start), row);
        const ByteView data = ByteView(record).subspan(hexHeaderSize, record[0]);
        const u8 type = record[3];
        if (type == HexEnd) return bytes;
        if (type == HexData) {
            const u64 address = base + word(record[1], record[2]);
            if (address + data.size() > limit) refuse("line {} of the Intel HEX file lies beyond {} bytes", row, limit);
            while (bytes.size() < address + data.size())
                bytes.push_back(bytes.size() < beneath.size() ? beneath[bytes.size()] : 0xFF);
            std::ranges::copy(data, bytes.begin() + static_cast<std::ptrdiff_t>(address));
        } else if ((type == HexSegment || type == HexLinear) && data.size() == 2) {
            base = u64{word(data[0], data[1])} << (type == HexSegment ? 4 : 16);
        } else if (type != HexSegmentStart && type != HexLinearStart) {
            refuse("line {} of the Intel HEX file has an unknown kind of record", row);
        }
    }
    refuse("the Intel HEX file has no end record, so it may have been cut short");
}

Bytes encodeIntelHex(ByteView bytes) {
    constexpr std::size_t recordSize = 32;
    Bytes file;
    for (std::size_t address = 0; address < bytes.size(); address += recordSize) {
        appendHexRecord(file, HexData, address, bytes.subspan(address, std::min(recordSize, bytes.size() - address)));
    }
    appendHexRecord(file, HexEnd, 0, {});
    return file;
}

}  // namespace polybasic
