#include "dialects/locomotive/files/text_input.hpp"

#include "core/base/text.hpp"

namespace polybasic::locomotive {
namespace {

bool separatesItems(u8 code) { return code == ' ' || code == '\t' || code == '\n'; }

/// CR and LF, in either order, count as the first of them.
std::optional<u8> nextFileCharacter(Files& files) {
    const std::optional<u8> code = files.readByte();
    if (!code || (*code != '\r' && *code != '\n')) return code;
    const std::optional<u8> following = files.readByte();
    if (following && *following != (*code == '\r' ? u8{'\n'} : u8{'\r'})) files.unreadByte();
    return code;
}

std::optional<u8> nextAfterBlanks(Files& files) {
    std::optional<u8> code = nextFileCharacter(files);
    while (code && separatesItems(*code)) code = nextFileCharacter(files);
    return code;
}

}  // namespace

std::string readFileItem(Files& files, FileItem kind) {
    std::optional<u8> code = kind == FileItem::Line ? nextFileCharacter(files) : nextAfterBlanks(files);
    if (!code) fail(Error::EofMet);
    const bool quoted = kind == FileItem::String && *code == '"';
    if (quoted) code = nextFileCharacter(files);
    const std::string_view enders = quoted                     ? "\""
                                    : kind == FileItem::Line   ? "\r"
                                    : kind == FileItem::String ? "\r,"
                                                               : "\r, \t\n";

    std::string text;
    for (; code && enders.find(static_cast<char>(*code)) == std::string_view::npos; code = nextFileCharacter(files)) {
        text += static_cast<char>(*code);
        if (text.size() == 0xFF) return text.substr(0, text.find('\0'));
    }
    if (code && (quoted || separatesItems(*code))) {
        code = nextAfterBlanks(files);
        if (code && *code != ',' && *code != '\r') files.unreadByte();
    }
    return text.substr(0, text.find('\0'));
}

std::vector<std::string_view> linesOfListing(ByteView file) {
    std::string_view text = asText(file);
    text = text.substr(0, text.find(static_cast<char>(AmsdosHeader::endOfText)));
    return split(text, text.find('\r') != std::string_view::npos ? '\r' : '\n');
}

}  // namespace polybasic::locomotive
