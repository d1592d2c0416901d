#include "dialects/tiny/keywords.hpp"

#include <algorithm>
#include <array>

#include "dialects/tiny/compiler/statements.hpp"

namespace polybasic::tiny {

namespace {

constexpr bool staysOnKeyword = true;

constexpr auto table = std::to_array<Keyword>({
    {Token::Print, "PRINT", {&Statements::print}},
    {Token::If, "IF"},
    {Token::Then, "THEN"},
    {Token::Goto, "GOTO", {&Statements::goTo}},
    {Token::Input, "INPUT", {&Statements::input}},
    {Token::Let, "LET", {&Statements::assignment}},
    {Token::Gosub, "GOSUB", {&Statements::goSub, staysOnKeyword}},
    {Token::Return, "RETURN", {&Statements::goBack, staysOnKeyword}},
    {Token::Clear, "CLEAR", {&Statements::clear, staysOnKeyword}, {Purpose::None, "deletes the program"}},
    {Token::List, "LIST", {&Statements::list}},
    {Token::Run, "RUN", {&Statements::start, staysOnKeyword}},
    {Token::End, "END", {&Statements::end, staysOnKeyword}},
    {Token::Time, "TIME", {&Statements::readTime}, {Purpose::Clock, "stores a count of 31915 a second in a variable"}},
    {Token::Cursor, "CURSOR", {&Statements::placeCursor}, {Purpose::None, "moves the cursor to a cell's number"}},
    {Token::Putch, "PUTCH", {&Statements::putCharacter}, {Purpose::PrintCode}},
    {Token::Getch, "GETCH", {&Statements::getCharacter}},
    {Token::Inkey, "INKEY", {&Statements::readKey}, {Purpose::ReadKey, "stores the last key in a variable"}},
    {Token::File, "FILE", {&Statements::chooseFile}},
    {Token::Disk, "DISK", {&Statements::chooseDisk}},
    {Token::Delay, "DELAY", {&Statements::delay}, {Purpose::Pause}},
    {Token::Beep, "BEEP", {&Statements::beep}, {Purpose::Sound}},
    {Token::Rem, "REM"},
    {Token::Ainp, "AINP", {&Statements::readAnalog}},
    {Token::Dinp, "DINP", {&Statements::readPin}},
    {Token::Dout, "DOUT", {&Statements::writePin}},
    {Token::I2cw, "I2CW", {&Statements::writeExpander}},
    {Token::I2cr, "I2CR", {&Statements::readExpander}},
    {Token::Copy, "COPY", {&Statements::copy}},
});
static_assert(table.size() == keywordCount && std::ranges::is_sorted(table, {}, &Keyword::token));

constexpr auto substitutes = std::to_array<Substitute>({
    {Purpose::Remainder, "A-A/B*B"},
    {Purpose::PlaceCursor, "CURSOR"},
    {Purpose::ClearScreen, "PUTCH 12"},
    {Purpose::ReadPoint, "GETCH"},
    {Purpose::ConditionalLoop, "IF with GOTO"},
    {Purpose::CountedLoop, "LET, IF and GOTO"},
    {Purpose::DefineFunction, "GOSUB"},
    {Purpose::Dimension, "the array @"},
    {Purpose::Stop, "END"},
    {Purpose::NewProgram, "CLEAR"},
    {Purpose::LoadProgram, "FILE"},
});

}  // namespace

std::span<const Keyword> keywordTable() { return table; }

Vocabulary vocabulary() { return basic::vocabularyOf("TinyBasRV", 4, table, substitutes); }

}  // namespace polybasic::tiny
