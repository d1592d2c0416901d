#include "dialects/basic_f/firmware/screen_text.hpp"

#include "core/base/text.hpp"
#include "dialects/basic_f/text/character_set.hpp"

namespace polybasic::basic_f {

std::vector<std::string> screenText(const Tms9918& video, const Workspace& workspace) {
    std::vector<std::string> rows(screenRows);
    const bool cursorShown = workspace.flag(at::screenFlags, CursorShown);
    for (unsigned cell = 0; cell < video.columns() * screenRows; ++cell) {
        const unsigned address = video.nameTable() + cell;
        u8 code = video.vram()[address];
        if (cursorShown && code == cursorCode && address == workspace.word(at::cursorAddress))
            code = workspace[at::underCursor];
        appendUtf8(rows[cell / video.columns()], characterOf(code));
    }
    return rows;
}

}  // namespace polybasic::basic_f
