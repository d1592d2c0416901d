// How LM80C BASIC is read for another dialect.

#include "dialects/lm80c/porting/rules.hpp"

namespace polybasic::lm80c {
namespace {

using porting::Use;
using syntax::Node;

/// A false IF goes on at the first ELSE of its line, even if that follows an inner IF.
void shareElse(std::vector<Node>& statements, int& labels) {
    if (statements.empty() || statements.back().text != "IF" || statements.back().broken) return;
    std::vector<Node>& parts = statements.back().children;
    for (Node& branch : std::span(parts).subspan(1)) shareElse(branch.children, labels);
    if (parts[1].children.empty()) return;
    Node& inner = parts[1].children.back();
    if (inner.text != "IF" || inner.broken || inner.children.size() < 3) return;
    const Node label{Node::Kind::Label, fmt::format("~else{}", ++labels), inner.start, inner.start};
    std::vector<Node>& shared = inner.children[2].children;
    shared.insert(shared.begin(), {Node::Kind::Statement, "$", inner.start, inner.start, {label}});
    const Node jump{Node::Kind::Statement, "GOTO", inner.start, inner.start, {label}};
    parts.resize(2);
    parts.push_back({Node::Kind::Branch, "", 0, 0, {jump}});
}

/// Elsewhere &B1 is a hexadecimal number.
void respellBinary(std::vector<Node>& nodes) {
    for (Node& node : nodes) {
        if (node.kind == Node::Kind::Number && node.text.starts_with("&B")) node.text[1] = 'X';
        respellBinary(node.children);
    }
}

void prepare(std::vector<syntax::Line>& lines) {
    int labels = 0;
    for (syntax::Line& line : lines) {
        shareElse(line.statements, labels);
        respellBinary(line.statements);
    }
}

std::string start(const Use& use) {
    if (!use.survey.usesAny({"SCREEN", "COLOR", "LOCATE", "CLS"})) return "";
    return use.survey.usesAny({"PLOT", "DRAW", "CIRCLE", "PAINT", "GPRINT"}) ? "ink=1:Columns 32" : "Columns 32";
}

std::string screen(const Use& use) {
    const double mode = use.constant(1).value_or(-1);
    const std::size_t count = use.survey.uses("VPOKE") ? use.arguments.size() : 1;
    const std::string size = count > 2 ? ":SpriteSize 2*[2]+[3]" : count > 1 ? ":SpriteSize 2*[2]" : "";
    if (mode == 0) return "Columns 40:TextInk 15:Paper 5";
    if (mode == 1 || mode == 4) return "Columns 32:TextInk 1:Paper 15" + size;
    return mode == 2 ? "Graphics:ink=1:Paper 15:Border 5" + size
                     : "!only screens 0, 1, 2 and 4 are ported, and only if the number is written out";
}

std::string random(const Use& use) {
    const std::optional<double> argument = use.constant(1);
    const bool seeds = argument ? *argument < 0 : use[1].is(Node::Kind::Unary, "-");
    return seeds ? "Reseeded({1})" : argument == 0 ? "LastRandom" : "Random";
}

std::string value(const Use& use) {
    // It takes a sign only as the first character.
    const std::string& text = use[1].text;
    if (use[1].kind != Node::Kind::String || !text.starts_with(' ')) return "Value({1})";
    const std::size_t first = text.find_first_not_of(' ');
    return first != std::string::npos && (text[first] == '-' || text[first] == '+') ? "0" : "Value({1})";
}

constexpr auto sourceRules = std::to_array<porting::Rule>({
    {"=program", start},
    {"CLEAR*", "Clear"},
    {"_^_", "Power({1},{2})"},
    {"_#_", "INT({1}/{2})"},
    {"_%_", "FloorModulo([1],[2])"},
    {"_<>=_", "-1"},
    {"LOG(_)", "Ln({1})"},
    {"RND(_)", random},
    {"ASC(_)", "Code({1})"},
    {"STR$(_)", "Text$({1})"},
    {"VAL(_)", value},
    {"HEX$(_)", "Hex$([1],1)"},
    {"BIN$(_)", "Bin$([1],1)"},
    {"INSTR(_,_)", "FindOrZero({1},{2})"},

    {"TAB(_)", "TabOrStay([1])"},
    {"SPC(_)", "Spaces([1])"},
    {"POS(_)", "Column"},
    {"CLS", "Cls"},
    {"LOCATE _,_", "Locate [1],[2]"},
    {"WIDTH _", "?lines break at the edge of the target's screen"},
    {"KEY*", "?it only sets up the keyboard"},
    {"INKEY(_)",
     [](const Use& use) -> std::string { return use.constant(1) == 0 ? "KeyCode" : "KeyWithin(Max({1},10)/100)"; }},
    {"PAUSE _", "Pause {1}/100"},
    {"TMR(_)",
     [](const Use& use) -> std::string {
         return use.constant(1) == 0 ? "Signed(FloorModulo(INT(Clock*100),65536))" : "INT(Clock/655.36)";
     }},

    {"SCREEN*", screen},
    {"COLOR _", "Border [1]"},
    {"COLOR _,_", "TextInk [1]:Paper [2]"},
    {"COLOR _,_,_",
     [](const Use& use) -> std::string {
         return std::string(use.survey.usesAny({"PLOT", "DRAW", "CIRCLE", "PAINT", "GPRINT"}) ? "ink={1}:" : "") +
                "TextInk [1]:Paper [2]:Border [3]";
     }},
    {"PLOT _,_", "Plot {1},{2},ink"},
    {"PLOT _,_,_", "Plot {1},{2},[3]"},
    {"DRAW _,_,_,_", "Line {1},{2},{3},{4},ink"},
    {"DRAW _,_,_,_,_", "Line {1},{2},{3},{4},[5]"},
    {"CIRCLE _,_,_", "Circle {1},{2},{3},ink"},
    {"CIRCLE _,_,_,_", "Circle {1},{2},{3},[4]"},
    {"PAINT _,_", "Fill {1},{2},ink"},
    {"PAINT _,_,_", "Fill {1},{2},[3]"},
    {"POINT(_,_)", "Point([1],[2])"},
    {"GPRINT _,_,_", "Caption {1},[2],[3],ink"},
    {"GPRINT*",
     [](const Use& use) -> std::string {
         if (use.arguments.size() > 4)
             return R"(Note "the letters get the screen's background, not their own":Caption {1},[2],[3],[4])";
         return use.arguments.size() > 3 ? "Caption {1},[2],[3],[4]" : "!GPRINT lacks its place";
     }},
    {"VPOKE _,_", "VideoPoke [1],[2]"},
    {"VREG*", "!VREG writes a register of the video chip"},
    {"VSTAT*", "!VSTAT reads the video chip, as for sprites that collide"},

    {"VOLUME _,_",
     [](const Use& use) -> std::string {
         return use.constant(1) == 0 ? "Volume 1,[2]:Volume 2,[2]:Volume 3,[2]" : "Volume [1],[2]";
     }},
    {"SOUND _", "Silence"},
    {"SOUND _,_", "!noise is not ported"},
    {"SOUND _,_,_", "Tone [1],(4096-{2})*8.68,{3}/100"},
});

}  // namespace

const porting::Source& portingSource() {
    static constexpr porting::Source source{
        .habits = habits, .rules = sourceRules, .prepare = prepare, .keepsBlanksAfterData = true};
    return source;
}

}  // namespace polybasic::lm80c
