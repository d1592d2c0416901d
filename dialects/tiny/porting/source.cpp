// How Tiny BASIC is read for another dialect.

#include <algorithm>

#include "dialects/tiny/porting/rules.hpp"

namespace polybasic::tiny {
namespace {

using porting::Use;
using syntax::Node;

constexpr int statementsPerLine = 3;

/// Marks what the machine never gets to: whatever follows a jump or a third statement. A jump to its own line is none.
void cutShort(std::vector<Node>& statements, int line, int room) {
    for (Node& statement : statements) {
        if (statement.text == "IF" && room > 0 && !statement.broken)
            return cutShort(statement.children[1].children, line, room);
        const bool staysHere = statement.text == "GOTO" && !statement.children.empty() &&
                               statement.children[0].kind == Node::Kind::Target &&
                               syntax::numberOf(statement.children[0]) == line;
        if (statement.text != "REM" && (room <= 0 || staysHere))
            statement = {Node::Kind::Statement, room <= 0 ? "UNREACHED" : "STAY", statement.start, statement.end};
        const bool leaves = statement.text == "GOTO" || statement.text == "GOSUB" || statement.text == "RETURN" ||
                            statement.text == "END";
        room = leaves ? 0 : room - 1;
    }
}

/// The further numbers of a LET fill the elements that follow.
void spreadLists(std::vector<Node>& statements) {
    std::vector<Node> spread;
    for (Node& statement : statements) {
        const std::vector<Node> items = statement.children;
        const bool isList = statement.text == "LET" && items.size() > 3 && !statement.broken;
        if (isList) statement.children.resize(3);
        spread.push_back(statement);
        int offset = 0;
        for (std::size_t index = 3; isList && items[0].kind == Node::Kind::Element && index < items.size(); ++index) {
            if (items[index].kind == Node::Kind::Word) {
                ++offset;
                continue;
            }
            Node& subscript = spread.emplace_back(statement).children[0].children[0];
            subscript =
                subscript.kind == Node::Kind::Number
                    ? Node{Node::Kind::Number, std::to_string(syntax::numberOf(subscript) + offset)}
                    : Node{Node::Kind::Binary, "+", 0, 0, {subscript, {Node::Kind::Number, std::to_string(offset)}}};
            spread.back().children[2] = items[index];
        }
    }
    statements = std::move(spread);
}

/// The statements whose shared names mean something else here get names of their own.
void rename(Node& node, bool& array) {
    for (Node& child : node.children) rename(child, array);
    if (node.kind == Node::Kind::Element) array = true;
    if (node.kind == Node::Kind::Branch) spreadLists(node.children);
    if (node.kind != Node::Kind::Statement) return;
    if (node.text == "PRINT" || node.text == "INPUT") node.text += "_TINY";
}

void prepare(std::vector<syntax::Line>& lines) {
    bool hasArray = false;
    for (syntax::Line& line : lines) {
        cutShort(line.statements, line.number.value_or(0), statementsPerLine);
        spreadLists(line.statements);
        for (Node& statement : line.statements) rename(statement, hasArray);
    }
    if (lines.empty()) return;
    syntax::Line first{lines[0].source};
    const Node array{Node::Kind::Element, "@", 0, 0, {{Node::Kind::Number, "99"}}};
    if (hasArray) first.statements.push_back({Node::Kind::Statement, "DIM", 0, 0, {array}});
    // RUN starts at line 1.
    if (lines[0].number == 0 && !lines[0].statements.empty()) {
        std::string& keyword = lines[0].statements[0].text;
        if (keyword == "RUN") keyword = "AUTOSTART";
        if (keyword != "REM" && keyword != "AUTOSTART")
            first.statements.push_back({Node::Kind::Statement, "GOTO", 0, 0, {{Node::Kind::Target, "1"}}});
    }
    lines.insert(lines.begin(), std::move(first));
}

std::string start(const Use& use) {
    const bool placesText = use.survey.usesAny({"CURSOR", "PUTCH", "GETCH"});
    return placesText ? "Columns 32:TextInk 15:Paper 1" : "";
}

/// Numbers have no blanks around them, and only `\n` ends a line.
std::string print(const Use& use) {
    std::string text;
    std::string items;
    const auto finish = [&](std::string_view ending, std::string_view then) {
        if (!items.empty() || ending.empty()) text += fmt::format("Print {}{}:", items, items.empty() ? "" : ending);
        items.clear();
        text += then;
    };
    const auto add = [&](const std::string& item) { items += (items.empty() ? "" : ";") + item; };
    for (std::size_t number = 1; number <= use.arguments.size(); ++number) {
        if (!use[number].isString()) add(fmt::format("Digits$({{{}}})", number));
        for (std::string_view rest = use[number].isString() ? use[number].text : std::string_view(); !rest.empty();) {
            const std::string_view plain = rest.substr(0, rest.find('\\'));
            if (!plain.empty()) add(fmt::format("\"{}\"", plain));
            const std::string_view escape = rest.substr(plain.size(), 2);
            if (escape == "\\n") finish("", "");
            if (escape == "\\f") finish(";", "Cls:");
            if (escape == "\\t") add("\" \"");
            rest.remove_prefix(plain.size() + escape.size());
        }
    }
    finish(";", "");
    return text;
}

std::string input(const Use& use) {
    std::string text;
    for (std::size_t number = 1; number <= use.arguments.size(); ++number)
        text += fmt::format(R"(Print "Insert {}:":Input "",0,{{{}}}:)",
                            use[number].kind == Node::Kind::Element ? "@" : use[number].text, number);
    return text;
}

std::string putCharacter(const Use& use) {
    if (use.constant(1) == '\f') return "Cls";
    return use.constant(1) == '\n' ? "Print"
           : use.constant(1)       ? "Print CHR$({1});"
                                   : "IF {1}=10 THEN Print ELSE Print CHR$(LowByte({1}));";
}

std::string stepping(const Use& use, int backs, u8 direction) {
    const std::string left = fmt::format(";CHR$({})", use.survey.target.habits.controls.left);
    return fmt::format("Print CHR$({{1}}){}{}{};", backs > 0 ? left : "", backs > 1 ? left : "",
                       direction != 0 ? fmt::format(";CHR$({})", direction) : "");
}

constexpr std::string_view noPins = "!no other machine has the board's pins";

constexpr auto sourceRules = std::to_array<porting::Rule>({
    {"=program", start},
    {"UNREACHED", "?it never runs: a line ends at a jump, or with its third statement"},
    {"STAY", "?a jump to its own line only goes on"},
    {"AUTOSTART", "?it only starts the program at power-on"},
    {"_/_", "Quotient({1},{2})"},
    {"_&_", "{1} AND {2}"},
    {"PRINT_TINY*", print},
    {"INPUT_TINY*", input},
    {"CURSOR _", "IF {1}>=0 AND {1}<800 THEN Locate Modulo(ABS({1}),32),INT({1}/32)"},
    {"PUTCH _", putCharacter},
    {"PUTCH >_", [](const Use& use) { return stepping(use, 0, 0); }},
    {"PUTCH ._", [](const Use& use) { return stepping(use, 1, 0); }},
    {"PUTCH <_", [](const Use& use) { return stepping(use, 2, 0); }},
    {"PUTCH ^_", [](const Use& use) { return stepping(use, 1, use.survey.target.habits.controls.up); }},
    {"PUTCH v_", [](const Use& use) { return stepping(use, 1, use.survey.target.habits.controls.down); }},
    {"PUTCH p_,_", "PutAt {1},{2}"},
    {"GETCH p_,_", "{2}=CodeAt({1})"},
    {"GETCH _", "{1}=CodeAt(Row*32+Column)"},
    {"INKEY _", "{1}=KeyCode"},
    {"TIME _", "{1}=INT(Clock*31915)"},
    {"DELAY _", "Pause {1}/1000"},
    {"BEEP _,_", "Play 1000000/{1},{2}/1000,15"},
    {"AINP*", noPins},
    {"DINP*", noPins},
    {"DOUT*", noPins},
    {"I2CR*", noPins},
    {"I2CW*", noPins},
});

}  // namespace

const porting::Source& portingSource() {
    static constexpr porting::Source source{
        .habits = {.arrowKeys = {'4', '6', '8', '2'}}, .rules = sourceRules, .prepare = prepare};
    return source;
}

}  // namespace polybasic::tiny
