// How Locomotive BASIC is read for another dialect.

#include <algorithm>

#include "core/base/text.hpp"
#include "dialects/locomotive/porting/rules.hpp"
#include "dialects/locomotive/porting/screen.hpp"
#include "dialects/locomotive/text/letter_types.hpp"

namespace polybasic::locomotive {
namespace {

using porting::Use;
using syntax::Node;

/// Gives each name the suffix of its type, and none if that is real.
void addSuffixes(Node& node, const LetterTypes::Table& types) {
    for (Node& child : node.children) addSuffixes(child, types);
    if (node.kind != Node::Kind::Variable && node.kind != Node::Kind::Element && node.kind != Node::Kind::UserCall)
        return;
    std::string& name = node.text;
    if (name.ends_with('!')) return name.pop_back();
    if (name.ends_with('$') || name.ends_with('%') || !isUpper(name[0])) return;
    const basic::Type type = types[name[0] - 'A'];
    if (type != basic::Type::Real) name += type == basic::Type::String ? '$' : '%';
}

void prepare(std::vector<syntax::Line>& lines) {
    const LetterTypes letters(lines);
    for (syntax::Line& line : lines) {
        for (Node& statement : line.statements)
            addSuffixes(statement, letters.tablesAt(line.number.value_or(0), statement.start).front());
    }
    markPictureScreens(lines);
}

std::string extremeOf(const Use& use, std::string_view word) {
    std::string text = "{1}";
    for (std::size_t number = 2; number <= use.arguments.size(); ++number)
        text = fmt::format("{}({},{{{}}})", word, text, number);
    return text;
}

std::string call(const Use& use) {
    const double address = use.arguments.size() == 1 ? use.constant(1).value_or(1) : 1;
    switch (static_cast<int>(std::clamp(address, -1E6, 1E6)) & 0xFFFF) {
    case 0xBB03: return "DropKeys";
    case 0xBB06:
    case 0xBB18: return "WaitKey";
    case 0xBD19: return "Pause .02";
    case 0xBC02: return "?it only gives the inks their first colours";
    default: return "!CALL runs machine code, which is made for one machine";
    }
}

std::string keyTest(const Use& use) {
    // By the number of the key; a blank is one that types nothing.
    constexpr std::string_view typed =
        "\xF0\xF3\xF1     \xF2       \x7F[\r] \x01\\ ^-@p;:/.09oilkm,87uyhjn\x01"
        "65rtgfbv43ewsdcx12\x1Bq\ta z";
    constexpr std::size_t spaceKey = 47;
    const auto key = static_cast<std::size_t>(std::clamp(use.constant(1).value_or(99), 0.0, 99.0));
    if (key == spaceKey) return "KeyHeld(32)";
    if (key >= typed.size() || typed[key] == ' ' || typed[key] == '\x01')
        return "!INKEY is ported only for a key that types a character, with its number written out";
    return fmt::format("KeyHeld({})", low8(typed[key]));
}

std::string write(const Use& use) {
    std::string text = "Print ";
    for (std::size_t number = 1; number <= use.arguments.size(); ++number)
        text += fmt::format(fmt::runtime(use[number].isString() ? "{}CHR$(34);{{{}}};CHR$(34)" : "{}Digits$({{{}}})"),
                            number > 1 ? ";\",\";" : "", number);
    return text;
}

std::string sound(const Use& use) {
    const std::size_t count = use.arguments.size();
    if (use.constant(2) == 0 && count > 5) return "!noise is not ported";
    const bool isTimed = count > 2 && use.constant(3).value_or(1) > 0;
    return fmt::format(
        R"(Note "each note is played to its end before the program goes on, without envelopes":Play {{2}}*16,{},{})",
        isTimed ? "{3}/100" : ".2", count > 3 && (count < 5 || use.constant(4) != 0) ? "[4]" : "12");
}

std::string random(const Use& use) {
    const double argument = use.constant(1).value_or(1);
    return argument == 0 ? "LastRandom" : argument < 0 ? "Reseeded({1})" : "Random";
}

std::string repeatedCharacter(const Use& use) {
    if (!use[2].isString()) return "Repeat$([1],CHR$([2]))";
    return use[2].kind == Node::Kind::String && use[2].text.size() == 1 ? "Repeat$([1],{2})"
                                                                        : "Repeat$([1],LEFT$({2},1))";
}

std::string decimal(const Use& use) {
    const std::string& format = use[2].text;
    const std::size_t wholes = std::min(format.find_first_not_of('#'), format.size());
    const std::size_t decimals = format.size() - std::min(wholes + 1, format.size());
    const std::string plain = std::string(wholes, '#') + (decimals > 0 ? '.' + std::string(decimals, '#') : "");
    if (use[2].kind != Node::Kind::String || format.empty() || format != plain)
        return "!DEC$ is ported only with a format in quotes, of # and a point";
    return fmt::format("Field$({{1}},{},{})", wholes, decimals);
}

constexpr auto languageRules = std::to_array<porting::Rule>({
    {"CLEAR INPUT", "DropKeys"},
    {"DEFINT*", ""},
    {"DEFREAL*", ""},
    {"DEFSTR*", ""},
    {"WHILE _", "While {1}"},
    {"WEND", "Wend"},
    {"ON*", "!errors are not trapped in the port"},
    {"ON BREAK*", "?the break key stops the program as usual"},
    {"ON ERROR GOTO 0", ""},
    {"ERASE*", "!no other dialect can take an array away"},
    {"TRON", "?it only helps with debugging"},
    {"TROFF", "?it only helps with debugging"},
    {"CALL*", call},
    {"@*", "!@ gives an address in the machine's own memory"},

    {"_^_", "Power({1},{2})"},
    {"_\\_", "Quotient([1],[2])"},
    {"_MOD_", "Modulo([1],[2])"},
    {"CINT(_)", "Round({1})"},
    {"CREAL(_)", "{1}"},
    {"FIX(_)", "Fix({1})"},
    {"ROUND(_)", "Round({1})"},
    {"ROUND(_,_)", "RoundTo({1},[2])"},
    {"UNT(_)", "Signed([1])"},
    {"MAX*", [](const Use& use) { return extremeOf(use, "Max"); }},
    {"MIN*", [](const Use& use) { return extremeOf(use, "Min"); }},
    {"LOG(_)", "Ln({1})"},
    {"LOG10(_)", "Log10({1})"},
    {"PI", "Pi"},
    {"DEG", "Degrees 1"},
    {"RAD", "Degrees 0"},
    {"RND", "Random"},
    {"RND(_)", random},
    {"RANDOMIZE _", "Seed {1}"},

    {"ASC(_)", "Code({1})"},
    {"STR$(_)", "Text$({1})"},
    {"DEC$(_,_)", decimal},
    {"VAL(_)", "Value({1})"},
    {"HEX$(_)", "Hex$([1],1)"},
    {"HEX$(_,_)", "Hex$([1],[2])"},
    {"BIN$(_)", "Bin$([1],1)"},
    {"BIN$(_,_)", "Bin$([1],[2])"},
    {"INSTR(_,_)", "Find(1,{1},{2})"},
    {"INSTR(_,_,_)", "Find([1],{2},{3})"},
    {"UPPER$(_)", "Upper$({1})"},
    {"LOWER$(_)", "Lower$({1})"},
    {"SPACE$(_)", "Repeat$([1],\" \")"},
    {"STRING$(_,_)", repeatedCharacter},
    {"MID$ (_,_)=_", "Overwrite {1},[2],{3}"},
    {"MID$ (_,_,_)=_", "Overwrite {1},[2],LEFT$({4},[3])"},

    {"WRITE*", write},
    {"LINE INPUT_", R"(Note "LINE INPUT becomes INPUT, which ends its text at a comma":Input "",0,{1})"},
    {"LINE INPUT_,_", R"(Note "LINE INPUT becomes INPUT, which ends its text at a comma":Input {1},0,{2})"},
    {"LINE INPUT_;_", R"(Note "LINE INPUT becomes INPUT, which ends its text at a comma":Input {1},1,{2})"},
    {"ZONE _", "?print zones are the target's"},
    {"WIDTH _", "?it only sets up the printer"},
    {"CURSOR*", "?it only shows or hides the cursor"},
    {"SPEED*", "?it only sets the pace of keys, inks or the tape"},
    {"KEY*", "?it only sets up the keyboard"},
    {"INKEY$", "Key$"},
    {"INKEY(_)", keyTest},
    {"JOY(_)", "Stick"},
    {"Stick",
     R"(Note "the joystick becomes the arrow keys and the space bar":stick=KeyCode => -(stick=240)-2*(stick=241)-4*(stick=242)-8*(stick=243)-16*(stick=32))"},
    {"TIME", "INT(Clock*300)"},
    {"FRAME", "Pause .02"},

    {"SOUND*", sound},
    {"ENV*", "?envelopes are not ported"},
    {"ENT*", "?envelopes are not ported"},
    {"SQ(_)", "4"},
});

}  // namespace

const porting::Source& portingSource() {
    static const std::vector<porting::Rule> rules = [] {
        std::vector<porting::Rule> all(languageRules.begin(), languageRules.end());
        std::ranges::copy(screenRules(), std::back_inserter(all));
        return all;
    }();
    static const porting::Source source{.habits = habits, .rules = rules, .prepare = prepare};
    return source;
}

}  // namespace polybasic::locomotive
