#include "dialects/lm80c/firmware/key_scanner.hpp"

#include "dialects/lm80c/firmware/codes.hpp"

namespace polybasic::lm80c {
namespace {

constexpr unsigned ctrlKey = 2;
constexpr unsigned logoKey = 5;
constexpr unsigned shiftKey = 11;

/// What each key gives: alone, with Shift, with C= and with Ctrl.
constexpr std::array<std::array<u8, 4>, 64> keyCodes{{
    {'1', '!', '1', '1'},  {25, 12, 12, 25},     {},
    {3, 3, 3, 3},          {' ', ' ', ' ', ' '}, {},
    {'q', 'Q', 222, 154},  {'2', '"', 196, '2'}, {'3', '#', '3', '3'},
    {'w', 'W', 221, 156},  {'a', 'A', 133, 149}, {},
    {'z', 'Z', 131, 152},  {'s', 'S', 130, 150}, {'e', 'E', 165, 153},
    {'4', '$', '4', '4'},  {'5', '%', '5', '5'}, {'r', 'R', 162, 155},
    {'d', 'D', 166, 176},  {'x', 'X', 132, 151}, {'c', 'C', 157, 177},
    {'f', 'F', 163, 175},  {'t', 'T', 168, 165}, {'6', '&', '6', '6'},
    {'7', '\'', '7', '7'}, {'y', 'Y', 171, 166}, {'g', 'G', 169, 168},
    {'v', 'V', 161, 178},  {'b', 'B', 158, 179}, {'h', 'H', 172, 169},
    {'u', 'U', 213, 167},  {'8', '(', '8', '8'}, {'9', ')', '9', '9'},
    {'i', 'I', 214, 184},  {'j', 'J', 216, 170}, {'n', 'N', 159, 172},
    {'m', 'M', 160, 171},  {'k', 'K', 215, 181}, {'o', 'O', 135, 164},
    {'0', '^', 195, '0'},  {31, 31, 31, 31},     {'p', 'P', 136, 163},
    {'l', 'L', 138, 173},  {',', '<', 193, ','}, {'.', '>', 192, '.'},
    {':', '[', '{', ':'},  {'-', '_', 144, 186}, {30, 30, 30, 30},
    {28, 28, 28, 28},      {'*', '*', 143, 225}, {';', ']', '}', ';'},
    {'/', '?', 254, '/'},  {27, 27, 27, 27},     {'=', 198, 209, 212},
    {'+', '+', 148, 185},  {29, 29, 29, 29},     {8, 26, 8, 8},
    {13, 13, 13, 13},      {252, 211, 224, 189}, {'@', '@', 137, 162},
    {1, 5, 5, 1},          {2, 6, 6, 2},         {4, 22, 22, 4},
    {24, 23, 23, 24},
}};

constexpr std::array<u8, KeyScanner::functionKeyCount> functionKeyCodes{1, 2, 4, 5, 6, 22, 23, 24};

enum RepeatStage : u8 { Released, Pressed, Repeating };

}  // namespace

void KeyScanner::restoreDefaults() {
    constexpr std::array<std::string_view, functionKeyCount> texts{
        "LIST\r", "RUN\r", "SCREEN1\r", "COLOR1,15,5\r", "SERIAL1,38400\r", "SCREEN2\r", "CONT\r", "HELP\r"};
    for (unsigned index = 0; index < texts.size(); ++index) {
        std::ranges::fill(functionKey(index), 0);
        std::ranges::copy(texts[index], functionKey(index).begin());
    }
    workspace_[Field::RepeatDelay] = 64;
    workspace_[Field::RepeatPeriod] = 8;
}

bool KeyScanner::resetKeysDown() const { return keys_.pressedIn(0) == (1U << ctrlKey | 1U << logoKey); }

u8 KeyScanner::pressedCode() const {
    const unsigned layer = keys_.isDown(ctrlKey) ? 3 : keys_.isDown(logoKey) ? 2 : keys_.isDown(shiftKey) ? 1 : 0;
    for (unsigned row = 8; row-- > 0;) {
        for (unsigned key = row * 8; key < row * 8 + 8; ++key) {
            if (keys_.isDown(key) && keyCodes[key][layer] != 0) return keyCodes[key][layer];
        }
    }
    return 0;
}

void KeyScanner::scan() {
    const u8 code = pressedCode();
    u8& stage = workspace_[Field::RepeatStage];
    workspace_[Field::KeyIsDown] = code != 0 ? 1 : 0;
    if (code == 0) {
        workspace_[Field::HeldKey] = 0;
        stage = Released;
        return;
    }
    const bool held = code == workspace_[Field::HeldKey];
    const u16 ticksHeld = low16(workspace_.word(Field::Ticks) - workspace_.word(Field::KeyTimeWord));
    if (held && ticksHeld < workspace_[stage == Pressed ? Field::RepeatDelay : Field::RepeatPeriod]) return;
    stage = held ? Repeating : Pressed;
    workspace_.setWord(Field::KeyTimeWord, workspace_.word(Field::Ticks));
    workspace_[Field::HeldKey] = code;
    press(code);
}

void KeyScanner::press(u8 code) {
    workspace_[Field::LastKey] = code;
    const auto* function = std::ranges::find(functionKeyCodes, code);
    const bool atPrompt = workspace_.word(Field::LineWord) == 0xFFFF;
    if (code == code::stop) {
        queue_.add(code);
    } else if (function == functionKeyCodes.end() || !atPrompt) {
        editor_.type(code);
    } else if (editor_.cursorOn() || workspace_[Field::PrintsOnScreen] == 0) {
        for (const u8 character : functionKey(static_cast<unsigned>(function - functionKeyCodes.begin()))) {
            if (character == 0) break;
            editor_.type(character);
        }
    }
}

}  // namespace polybasic::lm80c
