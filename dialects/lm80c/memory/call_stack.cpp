#include "dialects/lm80c/memory/call_stack.hpp"

#include "core/base/text.hpp"
#include "dialects/lm80c/memory/variable_store.hpp"
#include "dialects/lm80c/text/program.hpp"
#include "dialects/numbers/float32_text.hpp"

namespace polybasic::lm80c {

int statementsBetween(const basic::Ram& ram, const Keywords& keywords, u16 lineText, u16 address) {
    int count = 0;
    bool quoted = false;
    for (unsigned at = lineText; at < address && ram[at] != 0; ++at) {
        quoted = quoted != (ram[at] == '"');
        count += !quoted && (ram[at] == ':' || keywords.meaningOf(ram[at]) == Then) ? 1 : 0;
    }
    return count;
}

std::string describeLoop(const basic::Ram& ram, u16 variable, u32 limit, u32 step) {
    return fmt::format("{} TO {} STEP {}", spellName(ram.word(variable - 2U)), trimmed(float32::format(limit)),
                       trimmed(float32::format(step)));
}

std::vector<OpenBlock> firmwareBlocks(const Workspace& workspace, u16 frames) {
    const basic::Ram& ram = workspace.ram;
    std::vector<OpenBlock> blocks;
    for (unsigned at = frames; at < workspace.word(Field::StringSpaceWord) && (ram[at] == For || ram[at] == Gosub);
         at += ram[at] == For ? 16 : 5) {
        if (ram[at] == Gosub) {
            blocks.push_back({"GOSUB", lineNumbered(ram.word(at + 1)), ""});
        } else {
            blocks.push_back(
                {"FOR", lineNumbered(ram.word(at + 12)),
                 describeLoop(ram, ram.word(at + 1), readLong(ram.slot(at + 8, 4)), readLong(ram.slot(at + 4, 4)))});
        }
    }
    std::ranges::reverse(blocks);
    return blocks;
}

StatementPlace firmwarePlace(const Workspace& workspace, u16 text, u16 frames) {
    const basic::Ram& ram = workspace.ram;
    const std::optional<int> line = lineNumbered(workspace.word(Field::LineWord));
    u16 header = workspace.word(Field::ProgramStartWord);
    while (ram.word(header) > header && ram.word(header) <= text) header = ram.word(header);
    const u16 lineText = line ? low16(header + lineHeaderSize) : workspace.address(Field::LineBuffer);
    const auto calls = std::ranges::count(firmwareBlocks(workspace, frames), "GOSUB", &OpenBlock::kind);
    return {line, statementsBetween(ram, Keywords(workspace.version), lineText, text), static_cast<int>(calls)};
}

}  // namespace polybasic::lm80c
