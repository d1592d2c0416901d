#include "dialects/tiny/compiler/statements.hpp"
#include "dialects/tiny/firmware/keys.hpp"

namespace polybasic::tiny {

/// Writes the buffer, from the position to the line's end, and leaves the position past the buffer.
void Statements::store(SlotAddress address) {
    Slot slot;
    slot.fill(endOfLine);
    for (std::size_t index = 0; reader_.peek() != endOfLine; reader_.advance()) slot[index++] = reader_.peek();
    reader_.moveTo(lineSize);
    hardware_.writeLine(address, slot);
    clock_ += cost::lineWrite;
}

void Statements::clear() {
    workspace_[Workspace::LineBuffer] = endOfLine;
    reader_.moveTo(0);
    for (unsigned line = 0; line < linesPerFile; ++line) store(addressOf(line));
    hardware_.pause(linesPerFile * cost::clearPause);
    workspace_.setRunning(false);
}

void Statements::chooseFile() {
    u8& file = workspace_[Workspace::CurrentFile];
    if (const auto number = reader_.expression()) {
        file = low8(static_cast<u32>(*number) % filesPerDisk);
    } else if (!reader_.abandoned()) {
        reader_.print('\n');
        reader_.printNumber(static_cast<i32>(file % filesPerDisk));
        reader_.print('\n');
    }
}

void Statements::chooseDisk() {
    if (workspace_.has(Workspace::HasSecondDisk) && reader_.accept('f')) {
        workspace_[Workspace::Devices] |= Workspace::OnSecondDisk;
    } else if (reader_.accept('h')) {
        workspace_[Workspace::Devices] &= low8(~Workspace::OnSecondDisk);
    } else {
        reader_.print(workspace_.has(Workspace::OnSecondDisk) ? "\nf\n" : "\nh\n");
    }
}

void Statements::copy() {
    workspace_.setRunning(false);
    currentLine() = 0;
    if (reader_.accept('s')) return copyLines();
    const u8 disk = reader_.peek();
    if (!reader_.accept('h') && !reader_.accept('f')) return reader_.fail(Error::BadParameter);
    if (disk == 'f' && !workspace_.has(Workspace::HasSecondDisk)) return reader_.fail(Error::NoSecondDisk);
    const auto file = reader_.number(Error::NoFileNumber);
    if (!file) return;
    for (u8 line = 0; line < linesPerFile; ++line) {
        copyLine(line, {disk == 'f', low8(static_cast<u32>(*file) % filesPerDisk), line});
    }
    reader_.print("\nCopy to disk \n");
    reader_.print(disk);
    hardware_.pause(linesPerFile * cost::copyPauses);
}

void Statements::copyLines() {
    const auto source = reader_.number(Error::BadSource);
    if (!source || !reader_.expect(',', Error::MissingComma)) return;
    const auto target = reader_.number(Error::BadTarget);
    if (!target || !reader_.expect(',', Error::MissingComma)) return;
    const auto asked = reader_.number(Error::BadCount);
    if (!asked) return;

    constexpr i64 lines = linesPerFile;
    const i64 later = std::max(*source, *target);
    if (later >= lines || *source == *target || *asked < 1 || *asked >= lines) return reader_.fail(Error::OverRange);
    const i64 count = std::min<i64>(*asked, lines - later);
    for (i64 done = 0; done < count; ++done) {
        // The order keeps overlapping ranges safe.
        const i64 offset = *source > *target ? done : count - 1 - done;
        copyLine(low8(*source + offset), addressOf(*target + offset));
    }
    hardware_.pause(count * cost::copyPauses);
}

void Statements::copyLine(u8 line, SlotAddress to) {
    load(line);
    reader_.moveTo(0);
    store(to);
}

void Statements::readTime() {
    if (const auto target = reader_.variable(Error::MissingVariable))
        workspace_.assign(*target, workspace_.value(timeCounter));
}

void Statements::readKey() {
    const auto target = reader_.variable(Error::MissingVariable);
    if (!target) return;
    clock_ += cost::readKey;
    workspace_.assign(*target, takeKey(workspace_));
}

void Statements::readAnalog() {
    const auto target = reader_.variable(Error::MissingVariable);
    if (!target) return;
    clock_ += cost::analog;
    workspace_.assign(*target, wrapped(hardware_.readAnalog()));
}

void Statements::readExpander() {
    const auto target = reader_.variable(Error::MissingVariable);
    if (!target || !workspace_.has(Workspace::HasExpander)) return;
    clock_ += cost::expanderRead;
    workspace_.assign(*target, hardware_.readExpander());
}

void Statements::delay() {
    // The firmware counts the wait in 32 bits, at an eighth of the clock.
    constexpr Cycles timerRange = Cycles{8} << 32;
    const auto milliseconds = reader_.expression(Error::BadValue);
    if (!milliseconds || *milliseconds < 1 || *milliseconds > 1'000'000) return;
    const Cycles duration = *milliseconds * cost::millisecond;
    hardware_.pause(quirks_.has(Bug::DelayWraps) ? duration % timerRange : duration);
}

void Statements::beep() {
    const auto hertz = reader_.expression(Error::BadFrequency);
    if (!hertz || !reader_.expect(',', Error::MissingComma)) return;
    const auto milliseconds = reader_.expression(Error::BadDuration);
    if (!milliseconds || *hertz < 100 || *hertz > 4000 || *milliseconds < 20 || *milliseconds > 100'000) return;
    const i32 halfMicroseconds = 500'000 / *hertz;
    const i32 halfOfDuration = *milliseconds * 500;
    // The firmware works out the number of periods anew for each one.
    const Cycles overhead =
        cost::beepEdge +
        (cost::division(halfOfDuration, halfMicroseconds) + 2 * cost::multiplication(halfMicroseconds)) / 2;
    hardware_.beep(halfMicroseconds * cost::microsecond + overhead, halfOfDuration / halfMicroseconds);
}

std::optional<unsigned> Statements::pin(Error wrong) {
    if (!reader_.expect(',', Error::MissingComma)) return std::nullopt;
    const unsigned number = reader_.peek() - unsigned{'1'};
    if (number >= version_.pinCount) {
        reader_.fail(wrong);
        return std::nullopt;
    }
    reader_.advance();
    clock_ += cost::pin;
    return number;
}

void Statements::readPin() {
    const auto target = reader_.variable(Error::BadVariable);
    if (!target) return;
    if (const auto number = pin(Error::BadInput)) workspace_.assign(*target, hardware_.readPin(*number) ? 1 : 0);
}

void Statements::writePin() {
    const auto value = reader_.expression(Error::BadVariable);
    if (!value) return;
    if (const auto number = pin(Error::BadOutput)) hardware_.writePin(*number, *value != 0);
}

void Statements::writeExpander() {
    const auto value = reader_.expression(Error::MissingValue);
    if (!value || !workspace_.has(Workspace::HasExpander)) return;
    clock_ += cost::expanderWrite;
    hardware_.writeExpander(low16(*value));
}

}  // namespace polybasic::tiny
