#pragma once

#include "dialects/lm80c/firmware/codes.hpp"
#include "dialects/lm80c/firmware/serial_ports.hpp"
#include "dialects/lm80c/firmware/ticker.hpp"

namespace polybasic::lm80c {

/// What BASIC prints to and reads from: the screen and the keys, and serial port 1 while it is open.
class Console {
public:
    enum class Reading : u8 { Pending, Done, Broken };

    Console(basic::Vm& vm, Ticker& ticker, ScreenModes& modes, ScreenEditor& editor, KeyScanner& keys, KeyQueue& queue,
            SerialPorts& serial, const Workspace& workspace)
        : vm_(vm),
          ticker_(ticker),
          modes_(modes),
          editor_(editor),
          keys_(keys),
          queue_(queue),
          serial_(serial),
          workspace_(workspace) {}

    void reset();
    void serialize(Archive& archive);

    /// Whose output follows. Entering a line hands it back to the program.
    void setSpeaker(Speaker speaker) { speaker_ = speaker; }

    /// One character, to the screen and the serial port.
    void send(u8 code);
    /// The same, counted for POS and WIDTH.
    void print(u8 code);
    void printRaw(std::string_view text);
    /// The same, but a carriage return also sets POS back.
    void printMessage(std::string_view text);
    /// With the code 0 after it, and on a new line if it would pass WIDTH.
    void printNumber(std::string_view digits);
    void newLine();
    /// A new line, unless POS is 0.
    void startLine();
    /// Begins a line of a listing, without leaving an empty row.
    void startListedLine();
    void pad(unsigned count) { printRaw(std::string(count, '\0')); }
    void nextZone();
    void clearScreen();

    /// Shows the cursor, and starts a line in the line buffer.
    void beginLine();
    /// Takes what has been typed so far. A line that is done lies in the line buffer, with a zero after it.
    Reading readLine(Waiting kind);
    /// Hides the cursor, and asks the serial line to hold back.
    void endLine();

    void beginQuestion();
    /// Nothing until a key has been pressed.
    std::optional<u8> readAnswer();
    /// Shows the key, and a new line.
    void acceptAnswer(u8 key);

    /// A byte has come in on serial port 1.
    void receiveSerial();

private:
    /// Presses the next key of a queued line. Returns false if there is none.
    bool typeAhead(Waiting kind);
    void edit(u8 code);
    void entered(Waiting kind);

    basic::Vm& vm_;
    Ticker& ticker_;
    ScreenModes& modes_;
    ScreenEditor& editor_;
    KeyScanner& keys_;
    KeyQueue& queue_;
    SerialPorts& serial_;
    const Workspace& workspace_;
    Speaker speaker_ = Speaker::System;
    std::string keysToType_;
    u8 lineLength_ = 0;
};

}  // namespace polybasic::lm80c
