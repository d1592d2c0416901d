#include "dialects/locomotive/runtime/interpreter.hpp"

#include "core/base/error.hpp"
#include "core/bus/board.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/firmware/screen_text.hpp"
#include "dialects/locomotive/text/lister.hpp"

namespace polybasic::locomotive {

Interpreter::Interpreter(Board& hardware, Version basicVersion, bool fixBugs)
    : Vm(hardware, JumpBlock::returnAddress),
      board(hardware),
      version(basicVersion),
      quirks(version, !fixBugs),
      console(board, *this, version, [this](unsigned channel) { events.raise(Events::firstSoundSource + channel); }),
      workspace(ram, code, clock, version),
      highMemory(workspace, console.glyphs),
      files(board, console, highMemory, ram, quirks),
      streams(board, console, files, version),
      events(console.frames),
      jumpBlock(board, console, streams, version) {
    trapFirmware(0, JumpBlock::lastRestart);
    trapFirmware(JumpBlock::firstEntry, JumpBlock::lastEntry);
}

void Interpreter::boot() {
    constexpr u16 topWithDisc = 0xA6FB;
    constexpr u16 topWithoutDisc = 0xABFF;
    Vm::boot();
    console.switchOn();
    console.speaker = Speaker::System;
    jumpBlock.install();
    files.reset();
    streams.reset(quirks);
    abandonExpression();
    highMemory.switchOn(files.disc.present() ? topWithDisc : topWithoutDisc);
    errors = {};
    random = {};
    paused_ = takenOver_ = false;
    wipeMemory();
    prompt_ = Prompt::Ready;
    // As many rows as the firmware's greeting, so that what follows stands where it would there.
    console.print(
        fmt::format("\r\n polybasic {}K computer\r\n\r\n A native interpreter, which needs\r\n           no ROM "
                    "image.\r\n\r\n BASIC {}\r\n\r\n",
                    console.video.videoRam().size() / 1024, version == Version::Basic10 ? "1.0" : "1.1"));
}

void Interpreter::loadProgram(ByteView program) {
    const int room = workspace.himem() - programStart;
    if (std::ssize(program) > room) refuse("the program has {} bytes, and there is room for {}", program.size(), room);
    Bytes typed(program.begin(), program.end());
    restoreTypedForm(typed);
    clearProgram();
    replaceProgram(typed);
}

std::vector<std::string> Interpreter::screenText() const {
    return readScreenText(console.video, console.glyphs.font(), BankedRam(board.memoryMap()), version);
}

void Interpreter::compile(basic::Builder& builder, const Place& place) {
    Compiler(builder, {ram, version, quirks, tracing}, place).compile();
}

/// Without a handler, overflow and division by zero are only warnings.
Real Interpreter::recover(Real result) {
    if ((result & real40::improper) != 0) fail(Error::ImproperArgument);
    const Error error = (result & real40::dividedByZero) != 0 ? Error::DivisionByZero : Error::Overflow;
    if (errors.handler) fail(error);
    const u8 window = console.text.selected();
    console.text.select(0);
    console.print(messageOf(static_cast<int>(error), version));
    console.newLine();
    console.text.select(window);
    return result & real40::valueBits;
}

Value Interpreter::converted(Value value, Type type) {
    if (basic::kindOf(type) != basic::kindOf(value.type)) fail(Error::TypeMismatch);
    if (type == value.type) return value;
    return type == Type::Real ? Value::real(toReal(value)) : Value::integer(toInteger(value));
}

std::string Interpreter::numberText(Value value, real40::Mantissa style) {
    charge(value.isInteger() ? cost::integerText : cost::realText);
    return value.isInteger() ? std::to_string(value.asInteger()) : real40::toText(value.bits, style);
}

std::optional<Value> Interpreter::numberRead(const real40::Reading& reading) {
    using Read = real40::Reading::Kind;
    charge(static_cast<Cycles>(reading.length) * cost::readCharacter);
    if (reading.kind == Read::Overflow) recover(real40::overflowed);
    if (reading.kind == Read::Overflow || reading.kind == Read::Malformed) return std::nullopt;
    if (reading.kind != Read::Fractional) return Value::integer(reading.integer);
    charge(cost::realDivision);
    return Value::real(reading.real);
}

void Interpreter::randomise(Real seed) {
    random.seed(seed);
    if (!quirks.seedExponent && !real40::isZero(seed)) random.state ^= static_cast<u32>(seed >> 30);
}

void Interpreter::findVariable(Variable& variable) {
    // The firmware copies a name to its stack to look it up.
    constexpr unsigned nameRoom = 40;
    if (quirks.stackStaysFull && line() == Place::direct) requireStackRoom(nameRoom);
    workspace.find(variable);
}

void Interpreter::createVariable(Variable& variable) {
    findVariable(variable);
    workspace.create(variable);
}

void Interpreter::findArray(Variable& array, unsigned subscripts) {
    constexpr u16 usualExtent = 11;
    workspace.findArray(array);
    if (array.bytes == nullptr) workspace.createArray(array, std::vector<u16>(subscripts, usualExtent));
}

std::string_view Interpreter::popText() {
    const Value string = pop();
    release(string);
    return asText(textOf(string));
}

void Interpreter::overflowStack() {
    if (!quirks.stackStaysFull) control.clear();
    fail(Error::MemoryFull);
}

void Interpreter::abandonExpression() {
    workspace.strings.dropTemporaries();
    workspace.strings.parameters.clear();
    arguments.clear();
    functionBytes = 0;
    streams.select(0);
}

int Interpreter::statementIndex(const Place& place) {
    const basic::LineStart* start = place.line == Place::direct ? nullptr : code.findLine(place.line);
    const u16 first = start != nullptr ? firstStatementOf(*start).address : directBuffer;
    return statementsIn(ram.range(first, low16(place.address - first)));
}

std::string Interpreter::describeLoop(const basic::Frame& frame) const {
    const auto shown = [](Value value) {
        return real40::toText(value.isInteger() ? realOf(value.asInteger()) : value.bits & real40::valueBits,
                              real40::Mantissa::Shortened);
    };
    return fmt::format("{} TO {} STEP {}", workspace.nameAt(frame.variable), shown(frame.limit), shown(frame.step));
}

void ErrorState::serialize(Archive& archive) {
    archive(number, line, statement, blamedLine, handler, inHandler, continuation);
}

void Interpreter::serializeDialect(Archive& archive) {
    archive.version(1);
    archive(console, workspace.strings, highMemory, files, streams, events, jumpBlock, errors, random.state);
    archive(degrees, tracing, programProtected, ignoresBreak, breakHandler, data, answer, answerUsed, arguments,
            functionBytes);
    archive(prompt_, offeredLine_, numberingStep_, paused_, takenOver_);
}

}  // namespace polybasic::locomotive
