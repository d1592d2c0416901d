#include "tests/porting/program_maker.hpp"

#include <fmt/core.h>

#include <map>
#include <random>

#include "core/base/text.hpp"

namespace polybasic::test {
namespace {

// A rule's alternatives are parted by `|`; the first is the simplest. `<rule>` is expanded, `<1..9>` is a number, and
// `<ahead>` a later line. A new row is a new line, and `<own>` a variable that belongs to the statement.
using Rules = std::map<std::string, std::string>;

Rules commonRules() {
    return {
        {"n",
         "<0..9>|<var>|<var>|<0..300>|-<var>|(<n>+<n>)|<n>-<n>|<small>*<0..9>|ABS(<n>)|SGN(<n>)|INT(<n>/"
         "<1..7>)|LEN(<s>)|(<test>)|"
         "(<small> AND <0..99>)|(<small> OR <small> AND <small>)|(<small> XOR <small> OR <0..9>)|(NOT "
         "<small>)|<element>|<own n>|<own n>|<own n>"},
        {"small", "<0..9>|<var>|-<1..50>|LEN(<s>)|(<var>-<0..9>)"},
        {"index", "<0..5>|(<small> AND 3)|(<small> AND 7)/4"},
        {"count", "<0..4>|(<small> AND 3)|(<small> AND 7)/4"},
        {"place", "<1..4>|1+(<small> AND 3)"},
        {"s",
         "<text>|<svar>|<svar>|<s>+<s>|LEFT$(<s>,<count>)|RIGHT$(<s>,<count>)|MID$(<s>,<place>)|MID$(<s>,<place>,<"
         "count>)|"
         "CHR$(65+(<small> AND 15))|W$(<index>)|<own s>|<own s>"},
        {"text", R"("AB"|""|"Hello"|"a,b"|"12"|"-7"|"THE QUICK BROWN FOX JUMPS"|"B")"},
        {"test",
         "<n><relation><n>|<s><relation><s>|<small><relation><small> AND <small><relation><small>|NOT "
         "<small>=<small>|<small>"},
        {"relation", "=|<>|>|>=|=<"},
        {"item", "<n>|<s>"},
        {"simple",
         "PRINT <item>;\"/\"|PRINT "
         "<item>;\"/\";<item>;\"/\";|<var>=<tame>|<var>=<tame>|<svar>=LEFT$(<s>,<0..17>)|<element>=<tame>|"
         "W$(<index>)=LEFT$(<s>,9)|GOSUB <sub>|READ <var>:RESTORE|RESTORE 8010:READ <var>,<svar>:RESTORE|<own "
         "simple>|<own simple>"},
        {"tame", "(<n>) AND 127|<small>|((<n>) AND 63)-20"},
        {"sub", "9000|9100"},
        {"step", "| STEP 2| STEP -1| STEP (<small> AND 2)-1| STEP 3"},
        {"bound", "<0..4>|(<small> AND 3)|<0..4>"},
        {"block",
         "<simple>|<simple>:<simple>:<simple>|IF <test> THEN <simple>:<simple>|IF <test> THEN <simple><else><simple>|"
         "IF <test> THEN IF <test> THEN <simple><else><simple>|IF <test> THEN <simple><else>IF <test> THEN "
         "<simple><else><simple>|"
         "FOR <own>=<bound> TO <bound><step>:PRINT <own>;:<simple>:NEXT <own>:PRINT <own>|"
         "FOR <own>=<bound> TO <bound><step>\n<block>\nNEXT|<own>=<bound>:FOR <own>=1 TO <own>+1\n<block>\nNEXT <own>|"
         "ON <count> GOSUB 9000,9100|<own block>|<own block>"},
        {"top", "<block>|<block>|<block>|IF <test> THEN <ahead>|ON <count> GOTO <ahead>,<ahead>"},
    };
}

Rules ownRules(std::string_view family) {
    if (family == "lm80c") {
        return {{"start", "CLEAR 2000:DEF FNA(X)=X*2+A"},
                {"var", "A|B|CAT|CAR|N1"},
                {"svar", "A$|NAME$"},
                {"element", "Q(<index>)|M(<index>,<index>)"},
                {"else", ":ELSE "},
                {"own n",
                 "FNA(<n>)|(<small>%<1..9>)|(<small>#<1..9>)|(<small>%-<1..9>)|ASC(<s>+\"!\")|INSTR(<svar>,\"B\")|VAL("
                 "STR$(<small>))|VAL(LEFT$(<text>,2))"},
                {"own s", "STR$(<small>)|HEX$(<small>)|BIN$(<small> AND 31)"},
                {"own simple", "PRINT TAB(<0..9>);<item>;SPC(<count>);\"/\"|LET <var>=<tame>"},
                {"own block",
                 "FOR <own>=1 TO 3\nIF <test> THEN PRINT \"x\":NEXT <own>:GOTO <after>\nPRINT <own>:NEXT <own>|"
                 "FOR <own>=1 TO 2:FOR Z=1 TO 3:PRINT Z;:NEXT <own>|FOR <own>=1 TO 2:FOR Z=1 TO <bound>:PRINT Z;:NEXT "
                 "Z,<own>"}};
    }
    if (family == "basic-f") {
        return {
            {"start", "CLEAR 900:LEN 30:DIM Q(10),M%(5,5),W$(5)"},
            {"var", "A|A%|B|SCORE|SCORED%|N1"},
            {"svar", "A$|NAME$"},
            {"element", "Q(<index>)|M%(<index>,<index>)"},
            {"else", " ELSE "},
            {"own n",
             "(<small> MOD "
             "<1..9>)|CINT(<small>/4)|FIX(<small>/4)|(A%/<1..5>%)|(LEN(<s>)/"
             "&2)|ASCII(<s>)|INSTR(<s>,<s>)|INSTR(<count>,<s>,<s>)|"
             "VAL(NUM$(<small>))|(<small> AND <small> OR <small> XOR 1)"},
            {"own s",
             "NUM$(<small>)|HEX$(<small>)|RPT$(<count>,LEFT$(<s>,3))|MID$(<s>,<count>,2)|CHR$(321+(<small> AND 7))"},
            {"own simple", "SWAP A,B|A,B,N1=<tame>|A%=<small>/4|GOSUB $FIRST|GOSUB (<small> AND 1)*100+9000"},
            {"own block",
             "<own>=0:REPEAT:<own>=<own>+1:<simple>:UNTIL <own>>=<bound>|<own>=0:REPEAT\n<block>\n<own>=<own>+1:UNTIL "
             "<own>>2 OR <own>=<small>|"
             "FOR <own>=1 TO 3\nIF <test> THEN PRINT \"x\":NEXT <own>:GOTO <after>\nPRINT <own>:NEXT <own>|ON <count> "
             "RESTORE 8000,8010:READ <var>:RESTORE"}};
    }
    return {{"start", "DEFINT i-k:DEF FNa(x)=x*2+a:DEF FNtwo(x,y%)=FNa(x)-y%:DEF FNt$(t$)=t$+UPPER$(t$):DEF FNk=b+1"},
            {"var", "a|a%|b|total|totals|integer|score.1"},
            {"svar", "a$|cost$"},
            {"element", "q(<index>)|m%(<index>,<index>)"},
            {"else", " ELSE "},
            {"own n",
             "FNa(<n>)|FNtwo(<n>,<small>/4)|FNk|(<small> MOD <1..9>)|(<small>\\<1..9>)|(<small> MOD "
             "-<1..9>)|CINT(<small>/4)|FIX(<small>/4)|ROUND(<small>/4)|MAX(<n>,<n>)|"
             "MIN(<n>,<n>,<small>)|ASC(<s>+\"!\")|INSTR(<s>,<s>)|INSTR(<place>,<s>,<s>)|VAL(\" "
             "\"+STR$(<small>))|(<small> AND 7)^<0..4>|&<1..99>"},
            {"own s",
             "STR$(<small>)|HEX$(<small>)|HEX$(<small> AND 255,3)|BIN$(<small> AND "
             "31,<0..7>)|STRING$(<count>,<text>+\"*\")|SPACE$(<count>)|UPPER$(<s>)|LOWER$(<s>)|FNt$(LEFT$(<s>,4))"},
            {"own simple",
             "a%=<small>/4|integer=<small>/4|<svar>=\"abcdef\":MID$(<svar>,1)=<text>|WRITE <small>,<text>|PRINT USING "
             "\"####/\";<small>"},
            {"own block",
             "<own>=0:WHILE <own><<bound>:<own>=<own>+1:<simple>:WEND|<own>=0:WHILE <own><2 AND "
             "(<test>)<>0\n<block>\n<own>=<own>+1:WEND|"
             "IF <test> THEN IF <test> THEN <simple> ELSE <simple> ELSE <simple>|IF <test> THEN FOR <own>=<bound> TO "
             "<bound>:PRINT <own>;:NEXT ELSE <simple>"}};
}

Rules tinyRules() {
    return {
        {"n", "<f>|<f>+<f>|<f>-<f>*<0..9>|<f>/<1..7>|-<f>/<1..7>+<f>"},
        {"f", "<0..9>|<var>|<var>|@<0..5>|@X|<0..99>"},
        {"var", "A|B|C|D"},
        {"relation", "=|<>|>|>=|&|><"},
        {"simple",
         R"(PRINT <n>,"/"|PRINT "a\n",<f>|LET <var>=<f>-<0..9>|LET <var>=<f>/<1..4>|LET @X=<f>|LET @<0..3>=1,2,3|LET X=<0..5>|PUTCH <65..90>)"},
        {"top",
         "<simple>|<simple>;<simple>|IF <f><relation><f> THEN <simple>|IF <f><relation><f> THEN GOTO <ahead>|GOSUB "
         "120;<simple>|GOSUB 120+X|"
         "LET <own>=<0..3>\n<simple>\nLET <own>=<own>-1;IF <own>>0 THEN GOTO <back>"}};
}

class Maker {
public:
    Maker(std::string_view family, u64 seed)
        : tiny_(family == "tiny"), rules_(tiny_ ? tinyRules() : commonRules()), random_(seed) {
        if (!tiny_) rules_.merge(ownRules(family));
        hasLabels_ = family == "basic-f";
    }

    std::string make() {
        constexpr int blocks = 8;
        spacing_ = tiny_ ? 4 : 100;
        std::string listing = tiny_ ? "" : "1 " + expand("<start>", 0) + '\n';
        for (number_ = spacing_; number_ <= blocks * spacing_; number_ += spacing_) {
            lastNumber_ = (blocks + 1) * spacing_;
            int line = number_;
            const std::string block = expand("<top>", 0);
            for (const std::string_view row : split(block, '\n')) {
                std::string text(row);
                for (const auto& [mark, target] : {std::pair{"<after>", line + 2}, std::pair{"<back>", line - 1}}) {
                    if (const std::size_t at = text.find(mark); at != std::string::npos)
                        text.replace(at, std::string_view(mark).size(), std::to_string(target));
                }
                listing += fmt::format("{} {}\n", line++, text);
            }
            if (!tiny_) listing += fmt::format("{} REM\n", line);
        }
        if (tiny_)
            return listing +
                   fmt::format("{} PRINT A,\"/\",B;END\n121 PRINT \"s\"\n123 LET A=A+1\n126 RETURN\n", lastNumber_);
        return listing + fmt::format(
                             "{} PRINT A;B;A$:END\n8000 DATA 3,-4\n8010 DATA 17,two words\n9000 {}PRINT "
                             "\"s\";:A=A+1:RETURN\n9100 B=B-1:RETURN\n",
                             lastNumber_, hasLabels_ ? "$FIRST:" : "");
    }

private:
    int between(int lowest, int highest) { return lowest + static_cast<int>(random_() % (highest - lowest + 1)); }

    std::string expand(std::string_view pattern, int depth) {
        constexpr int deepest = 6;
        const std::string own = tiny_ ? "K" : fmt::format("L{}", depth);
        std::string text;
        for (std::size_t at = 0; at < pattern.size(); ++at) {
            const std::string_view name = pattern.substr(at + 1, pattern.find('>', at) - at - 1);
            const auto rule = rules_.find(std::string(name));
            const std::size_t dots = name.find("..");
            const bool isRange =
                dots != std::string_view::npos && name.find('<') == std::string_view::npos && isDigit(name[0]);
            if (pattern[at] != '<' || (rule == rules_.end() && !isRange && name != "own" && name != "ahead")) {
                text += pattern[at];
                continue;
            }
            at += name.size() + 1;
            if (rule != rules_.end()) {
                const std::vector<std::string_view> choices = split(rule->second, '|');
                const int last = static_cast<int>(choices.size()) - 1;
                text += expand(choices[between(0, depth >= deepest ? std::min(last, 1) : last)], depth + 1);
            } else if (isRange) {
                text += std::to_string(
                    between(std::stoi(std::string(name)), std::stoi(std::string(name.substr(dots + 2)))));
            } else {
                text += name == "own" ? own : std::to_string(std::min(number_ + spacing_ * between(1, 2), lastNumber_));
            }
        }
        return text;
    }

    bool tiny_;
    Rules rules_;
    std::mt19937_64 random_;
    bool hasLabels_ = false;
    int spacing_ = 0;
    int number_ = 0;
    int lastNumber_ = 0;
};

}  // namespace

std::string makeProgram(std::string_view family, u64 seed) { return Maker(family, seed).make(); }

}  // namespace polybasic::test
