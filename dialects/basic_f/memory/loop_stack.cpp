#include "dialects/basic_f/memory/loop_stack.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "dialects/basic_f/memory/variable_record.hpp"
#include "dialects/basic_f/text/program.hpp"
#include "dialects/numbers/hex_text.hpp"

namespace polybasic::basic_f {
namespace {

/// A frame holds its kind, where to go back to and that line's number; a FOR adds its variable, step and limit.
enum FrameKind : u8 {
    IntegerLoop = 0,
    RealLoop = 2,
    GosubFrame = 0x10,
    ErrorFrame,
    EventFrame,
    ExeFrame = 0x1F,
    RepeatFrame
};
constexpr std::size_t plainFrameSize = 5;
constexpr std::size_t loopHeadSize = 7;

std::size_t frameSize(u8 kind) {
    if (kind == IntegerLoop || kind == RealLoop)
        return loopHeadSize + 2 * VariableRecord::elementSize(ValueType{kind}, 0);
    return kind >= GosubFrame && kind <= RepeatFrame ? plainFrameSize : 0;
}

std::string loopNumberText(u8 kind, const u8* bytes) {
    return hex::toText(kind == RealLoop ? HexReal::load(bytes) : HexReal::of(static_cast<i16>(readWord(bytes))));
}

}  // namespace

std::string describeLoop(const Workspace& workspace, u16 valueAddress, std::string_view limit, std::string_view step) {
    const ByteView table = workspace.variables();
    const std::size_t offset = low16(valueAddress - workspace.word(at::variablesStart));
    auto record = VariableRecord::at(table, 0);
    while (record && record->end <= offset) record = VariableRecord::at(table, record->end);
    return fmt::format("{}{} TO {} STEP {}", record ? record->name : "?",
                       record && record->type == ValueType::Integer ? "%" : "", trimmed(limit), trimmed(step));
}

std::vector<OpenBlock> openBlocksAt(const Workspace& workspace, u16 stackAddress) {
    std::vector<OpenBlock> blocks;
    for (ByteView stack = workspace.between(stackAddress, workspace.word(at::workArea)); !stack.empty();) {
        const u8 kind = stack[0];
        const std::size_t size = frameSize(kind);
        if (size == 0 || size > stack.size()) break;
        const u16 line = readWord(&stack[3]);
        OpenBlock block{kind == RepeatFrame ? "REPEAT"
                        : kind == ExeFrame  ? "EXE"
                                            : "GOSUB",
                        line == 0 ? std::nullopt : std::optional<int>(line)};
        if (kind < GosubFrame) {
            block.kind = "FOR";
            block.detail = describeLoop(workspace, readWord(&stack[plainFrameSize]),
                                        loopNumberText(kind, &stack[(size + loopHeadSize) / 2]),
                                        loopNumberText(kind, &stack[loopHeadSize]));
        }
        blocks.push_back(std::move(block));
        stack = stack.subspan(size);
    }
    std::ranges::reverse(blocks);
    return blocks;
}

int callDepthAt(const Workspace& workspace, u16 stackAddress) {
    int depth = 0;
    for (ByteView stack = workspace.between(stackAddress, workspace.word(at::workArea)); !stack.empty();) {
        const std::size_t size = frameSize(stack[0]);
        if (size == 0 || size > stack.size()) break;
        depth += stack[0] >= GosubFrame && stack[0] < ExeFrame ? 1 : 0;
        stack = stack.subspan(size);
    }
    return depth;
}

std::optional<StatementPlace> placeBefore(const Workspace& workspace, u16 address) {
    constexpr u16 directSize = 0x120;
    const bool direct = address < workspace.word(at::programStart);
    const u16 start = direct ? at::directStatements : workspace.word(at::programStart);
    const ByteView bytes = direct ? workspace.between(start, start + directSize) : workspace.program();
    StatementPlace place;
    for (auto statement = StoredStatement::at(bytes, 0); statement; statement = statement->next()) {
        place.index = statement->lineNumber ? 0 : place.index + 1;
        if (statement->lineNumber && !direct) place.line = *statement->lineNumber;
        if (start + statement->end == address) return place;
    }
    return std::nullopt;
}

}  // namespace polybasic::basic_f
