#pragma once

#include "dialects/tiny/compiler/line_reader.hpp"

namespace polybasic::tiny {

/// Runs the line in the buffer, one statement at a time. A statement that needs keys stays open until it has them.
class Statements {
public:
    static constexpr int perLine = 3;

    Statements(Workspace workspace, Hardware& hardware, Cycles& clock, Version version, Quirks quirks)
        : workspace_(workspace), hardware_(hardware), clock_(clock), version_(version), quirks_(quirks) {}

    LineReader& reader() { return reader_; }

    /// Takes the line that has been typed into the buffer. Returns false if it had a number, and so needs no running.
    bool enter();
    /// Reads a line of the current file into the buffer.
    void load(u8 line);
    /// Makes the statement at the position the first of the current line.
    void beginLine();
    /// Runs the statement at the position, up to its end or to a wait for a key.
    void run();
    /// Moves to the line's next statement, if it has one that is to run.
    bool nextStatement();
    /// Loads the line that comes next. Returns whether it is to be run.
    bool nextLine();

    [[nodiscard]] int index() const { return index_; }
    [[nodiscard]] bool wantsKey() const { return wait_ != Wait::None; }
    void giveKey(u8 code);
    void dropWait() { wait_ = Wait::None; }

    /// For checking: IF goes on to its statement whatever the comparison gives.
    void takeEveryBranch() { takesEveryBranch_ = true; }
    /// Whether GOTO, GOSUB, RETURN or RUN has chosen the next line.
    [[nodiscard]] bool jumped() const { return jumped_; }

    void serialize(Archive& archive);

    // What the rows of the keyword table call: in statements.cpp,
    void assignment();
    void goTo();
    void goSub();
    void goBack();
    void start();
    void end();
    // in console_statements.cpp,
    void print();
    void input();
    void list();
    void placeCursor();
    void putCharacter();
    void getCharacter();
    // and in device_statements.cpp.
    void clear();
    void chooseFile();
    void chooseDisk();
    void copy();
    void readTime();
    void readKey();
    void readAnalog();
    void delay();
    void beep();
    void readPin();
    void writePin();
    void readExpander();
    void writeExpander();

private:
    enum class Wait : u8 { None, Number, NextPage };

    [[nodiscard]] u8& currentLine() const { return workspace_[Workspace::CurrentLine]; }
    [[nodiscard]] bool staysOnLine() const;
    [[nodiscard]] SlotAddress addressOf(i64 line) const;
    void jump(u8 line);
    void dispatch(const Keyword& keyword);
    bool condition();
    void printString();
    void takeInputKey(u8 code);
    void listFrom(unsigned first);
    bool listLine(unsigned line);
    void store(SlotAddress address);
    void copyLines();
    void copyLine(u8 line, SlotAddress to);
    std::optional<unsigned> pin(Error wrong);

    Workspace workspace_;
    Hardware& hardware_;
    Cycles& clock_;
    Version version_;
    Quirks quirks_;
    LineReader reader_{workspace_, hardware_, clock_, quirks_};
    bool takesEveryBranch_ = false;

    u8 startedOn_ = 0;
    u8 index_ = 0;
    bool jumped_ = false;
    Wait wait_ = Wait::None;
    u8 listedLine_ = 0;
    Variable inputVariable_ = 0;
    bool inputNegative_ = false;
    bool inputHasDigit_ = false;
};

}  // namespace polybasic::tiny
