#include "tests/editor/client.hpp"

namespace polybasic::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string fixed(const std::string& machine, const std::string& listing) {
    Client client(machine, listing);
    Json actions =
        client.ask("codeAction", 0, 0,
                   {{"range", rangeOf(0, 0, 0)}, {"context", {{"only", Json::array({"quickfix"})}}}})["result"];
    return actions.empty() ? "no fix" : client.edited(actions[0]["edit"]["changes"][Client::uri]);
}

std::vector<std::string> referencesAt(Client client, int line, int character) {
    std::vector<std::string> places;
    const Json response = client.ask("references", line, character, {{"context", {{"includeDeclaration", true}}}});
    for (const Json& location : response.at("result")) places.push_back(shown(location.at("range")));
    return places;
}

std::string formatted(const std::string& machine, const std::string& listing) {
    Client client(machine, listing);
    std::string once = client.edited(client.ask("formatting")["result"]);
    EXPECT_EQ(Client(machine, once).ask("formatting")["result"], Json::array()) << once;
    return once;
}

std::string parameterAtEnd(const std::string& machine, const std::string& row) {
    Json help = Client(machine, row).ask("signatureHelp", 0, 999)["result"];
    if (help.is_null()) return "none";
    Json form = help["signatures"][help["activeSignature"].get<std::size_t>()];
    return form["parameters"][help["activeParameter"].get<std::size_t>()]["label"];
}

}  // namespace

TEST(Findings, HaveRangesAndTheSameCodesInEveryDialect) {
    for (const char* machine : {"lm80c", "m5", "cpc6128"}) {
        EXPECT_THAT(Client(machine, "10 GOTO 99\n").findings(), ElementsAre("0:8-10 missing-line")) << machine;
        EXPECT_THAT(Client(machine, "  GOTO away\n").findings(), ElementsAre("0:7-11 missing-line")) << machine;
        EXPECT_THAT(Client(machine, "10 A=(1))\n20 A=*\n").findings(), Contains(HasSubstr("syntax"))) << machine;
        EXPECT_THAT(Client(machine, "10 A=\"X\"\n").findings(), ElementsAre(HasSubstr("type-mismatch"))) << machine;
        EXPECT_THAT(Client(machine, "10 END\n10 END\n").findings(), ElementsAre("1:0-6 duplicate-line")) << machine;
    }
    EXPECT_THAT(Client("tinybasrv", "1 GOTO 9\n").findings(), ElementsAre(HasSubstr("missing-line")));
    EXPECT_THAT(Client("lm80c", "10 COUNT=1:COLD=2\n").findings(), ElementsAre("0:11-15 same-variable"));
    EXPECT_THAT(Client("lm80c", "10 PRINT SCORE\n").findings(), Contains("0:9-14 hidden-keyword"));
    EXPECT_THAT(Client("lm80c", "10 PRINT INKEY(0),LOG(2)\n").findings(), IsEmpty());
}

TEST(Findings, AreFixedWhereTheyHoldTheAnswer) {
    EXPECT_EQ(fixed("cpc6128", "10 PRINT1\n"), "10 PRINT 1\n");
    EXPECT_EQ(fixed("cpc6128", "10 PRINT ASCII(\"A\")\n"), "10 PRINT ASC(\"A\")\n");
    EXPECT_EQ(fixed("lm80c", "10 PRINT 1/PI\n"), "10 PRINT 1/(4*ATN(1))\n");
    EXPECT_EQ(fixed("lm80c", "10 A=7 MOD 2\n"), "10 A=7 % 2\n");
    EXPECT_EQ(fixed("m5", "10 GOTO 15\n20 END\n"), "10 GOTO 20\n20 END\n");
    EXPECT_EQ(fixed("tinybasrv", "1 CLS\n"), "1 PUTCH 12\n");
    EXPECT_EQ(fixed("cpc6128", "10 PRINT DEEK(1)\n"), "no fix");
    EXPECT_EQ(fixed("m5", "10 WHILE 1\n"), "no fix");
}

TEST(Help, ComesFromTheKeywordReference) {
    Client client("cpc6128", "10 loc\n20 PRINT MID$(a$,1)\n30 GOTO 20\n");
    Json item = client.ask("completion", 0, 6)["result"]["items"][0];
    EXPECT_EQ(client.edited(Json::array({item["textEdit"]})).substr(0, 10), "10 LOCATE\n");
    EXPECT_THAT(item["detail"].get<std::string>(), HasSubstr("LOCATE "));
    EXPECT_THAT(client.ask("hover", 1, 10)["result"].dump(), HasSubstr("MID$("));
    EXPECT_THAT(client.ask("hover", 2, 9)["result"].dump(), HasSubstr("20 PRINT MID$"));

    EXPECT_EQ(parameterAtEnd("lm80c", "10 CIRCLE 1,ABS(2),"), "radius");
    EXPECT_EQ(parameterAtEnd("lm80c", "10 CIRCLE 1,CHR$("), "code");
    EXPECT_EQ(parameterAtEnd("tinybasrv", "1 BEEP 440,"), "milliseconds");
    EXPECT_EQ(parameterAtEnd("cpc6128", "10 LOCATE 1,"), parameterAtEnd("cpc6128", "10 LOCATE #1,1,"));
    EXPECT_EQ(parameterAtEnd("m5", "10 CLS:"), "none");
}

TEST(Colours, AreTheTokenisersAndCountUtf16Units) {
    const auto tokens = [](const std::string& machine, const std::string& listing) {
        return Client(machine, listing).ask("semanticTokens/full")["result"]["data"].dump();
    };
    // SC OR E on one machine, and a name on the other.
    EXPECT_EQ(tokens("lm80c", "1 SCORE"), "[0,0,1,7,0,0,2,2,2,0,0,2,2,0,0,0,2,1,2,0]");
    EXPECT_EQ(tokens("cpc6128", "1 SCORE"), "[0,0,1,7,0,0,2,5,2,0]");
    EXPECT_EQ(tokens("cpc6128", "top:\n  ?\"😀\"a\n  GOTO top"),
              "[0,0,3,7,0,1,2,1,0,0,0,1,4,4,0,0,4,1,2,0,1,2,4,0,0,0,5,3,7,0]");
}

TEST(References, FollowTheDialectsIdeaOfOneName) {
    const std::string twoNames = "10 COUNT=1:COLD=2:CO$=\"COUNT\":CO(1)=1\n";
    EXPECT_THAT(referencesAt({"lm80c", twoNames}, 0, 4), ElementsAre("0:3-8", "0:11-15"));
    EXPECT_THAT(referencesAt({"cpc6128", twoNames}, 0, 4), ElementsAre("0:3-8"));
    EXPECT_THAT(referencesAt({"cpc6128", "10 a=1:A!=2:a%=3\n"}, 0, 3), ElementsAre("0:3-4", "0:7-9"));
    EXPECT_THAT(referencesAt({"cpc6128", "DEFINT a\na=1:A!=2:a%=3\n"}, 1, 0), ElementsAre("1:0-1", "1:9-11"));
    EXPECT_THAT(referencesAt({"cpc6128", "10 DEF FNf(x)=x*2\n20 x=FNf(x)\n"}, 1, 3), ElementsAre("1:3-4", "1:9-10"));
    EXPECT_THAT(referencesAt({"cpc6128", "10 b=1:SAVE \"x\",b,0,1\n"}, 0, 3), ElementsAre("0:3-4"));
    EXPECT_THAT(referencesAt({"cpc6128", "10 DIM a(2):a=1:ERASE a\n"}, 0, 7), ElementsAre("0:7-8", "0:22-23"));
    EXPECT_THAT(referencesAt({"m5", "10 $TOP\n20 GOTO $TOP\n"}, 1, 9), ElementsAre("0:3-7", "1:8-12"));
    EXPECT_THAT(referencesAt({"tinybasrv", "1 GOTO 4\n5 GOTO 5\n"}, 1, 0), ElementsAre("0:7-8", "1:0-1", "1:7-8"));
    EXPECT_THAT(referencesAt({"cpc6128", "10 a=1:PRINT \"😀\";a\n"}, 0, 18), ElementsAre("0:3-4", "0:18-19"));
}

TEST(Definitions, AreTheDimTheDefOrTheFirstAssignment) {
    Client client("cpc6128", "10 PRINT a(1),FNf(1),b:GOTO 99\n20 DIM a(3):DEF FNf(x)=x\n30 READ b:b=2\n");
    EXPECT_EQ(shown(client.ask("definition", 0, 9)["result"]["range"]), "1:7-8");
    EXPECT_EQ(shown(client.ask("definition", 0, 14)["result"]["range"]), "1:18-19");
    EXPECT_EQ(shown(client.ask("definition", 0, 21)["result"]["range"]), "2:8-9");
    EXPECT_EQ(client.ask("definition", 0, 29).at("result"), nullptr);
}

TEST(Rename, SparesStringsAndKeepsSigns) {
    EXPECT_EQ(Client("cpc6128", "10 a=1:PRINT \"a\";a!;a$'a\n20 DATA a\n").renamed(0, 3, "sum"),
              "10 sum=1:PRINT \"a\";sum!;a$'a\n20 DATA a\n");
    EXPECT_EQ(Client("lm80c", "10 A$=\"\":PRINT A$\n").renamed(0, 3, "N"), "10 N$=\"\":PRINT N$\n");
    EXPECT_EQ(Client("lm80c", "10 DEF FNA(X)=X:A=FNA(1)\n").renamed(0, 9, "FNB"), "10 DEF FNB(X)=X:A=FNB(1)\n");
    EXPECT_EQ(Client("lm80c", "top:\nGOTO top\n").renamed(1, 6, "forever"), "forever:\nGOTO forever\n");
    EXPECT_EQ(Client("m5", "10 $A\n20 GOTO $A\n").renamed(0, 4, "TOP"), "10 $TOP\n20 GOTO $TOP\n");
    EXPECT_EQ(Client("tinybasrv", "1 LET A=@A\n").renamed(0, 6, "B"), "1 LET B=@B\n");
}

TEST(Rename, RefusesWhatWouldChangeTheProgram) {
    Client lm80c("lm80c", "10 A=1:COUNT=2:IF A THEN PRINT 1\n");
    EXPECT_EQ(lm80c.renamed(0, 3, "COLD"), "COLD collides with COUNT in row 1");
    EXPECT_EQ(lm80c.renamed(0, 3, "SCORE"), "SCORE hides the keyword OR");
    EXPECT_THAT(lm80c.renamed(0, 3, "PRINT"), HasSubstr("is a keyword"));
    EXPECT_THAT(lm80c.renamed(0, 3, "B$"), HasSubstr("another type"));
    EXPECT_THAT(lm80c.renamed(0, 3, "1 B"), HasSubstr("not a name"));
    EXPECT_THAT(lm80c.renamed(0, 0, "20"), HasSubstr("Renumber"));
    EXPECT_THAT(Client("lm80c", "10 IFATHENEND\n").renamed(0, 5, "LE"), HasSubstr("would not read"));
    EXPECT_THAT(Client("m5", "10 A=1\n").renamed(0, 3, "TOTAL"), HasSubstr("hides the keyword TO"));
    EXPECT_THAT(Client("tinybasrv", "1 LET A=1\n").renamed(0, 6, "AB"), HasSubstr("would not read"));
    EXPECT_THAT(Client("cpc6128", "10 DEFINT i:a=1.5\n").renamed(0, 12, "i"), HasSubstr("another type"));
    EXPECT_THAT(Client("cpc6128", "10 a=1:DEF FNf(x)=x+a\n").renamed(0, 3, "x"), HasSubstr("collides"));
    EXPECT_THAT(Client("cpc6128", "one:\ntwo:\nGOTO one\n").renamed(0, 0, "TWO"), HasSubstr("collides"));
    const std::string longRow = "10 a=a+a+a+a+a+a+a+a+a\n";
    EXPECT_THAT(Client("cpc6128", longRow).renamed(0, 3, std::string(30, 'z')), HasSubstr("too long"));
}

TEST(Outline, HasSubroutinesAndFunctions) {
    Client client("cpc6128",
                  "10 DEF FNf(x)=x:GOSUB 100:ON a GOSUB 200:GOTO 10\n90 REM ** Draw **\n100 IF a THEN RETURN\n"
                  "110 RETURN\n120 END\n200 RETURN\n");
    std::vector<std::string> outline;
    const Json response = client.ask("documentSymbol");
    for (Json symbol : response.at("result")) {
        Json range = symbol["location"]["range"];
        outline.push_back(symbol["name"].get<std::string>() + " " + range["start"]["line"].dump() + "-" +
                          range["end"]["line"].dump());
    }
    EXPECT_THAT(outline, ElementsAre("FNf 0-0", "100 Draw 2-3", "200 5-5"));
}

TEST(Format, ChangesOnlyWhatTheMachineIgnores) {
    EXPECT_EQ(formatted("lm80c", "10fori=1to9:?\"a  b\"tab(3)i:next  \n20 rem  as  is\n30 print(\n"),
              "10 FOR i=1 TO 9:PRINT \"a  b\" TAB(3)i:NEXT\n20 REM  as  is\n30 print(\n");
    EXPECT_EQ(formatted("cpc6128", "10 print   fna(1):data a,  b \n20 print\"open  \n"),
              "10 PRINT FNa(1):DATA a,  b \n20 PRINT \"open  \n");
    EXPECT_EQ(formatted("m5", "10 p.1\n"), "10 PRINT 1\n");
    EXPECT_EQ(formatted("cpc6128", "again:\n  if a then   again\n"), "again:\n  IF a THEN again\n");
    EXPECT_EQ(formatted("tinybasrv", "1 PRINT   A\n"), "1 PRINT A\n");
}

TEST(Commands, Renumber) {
    Client client("lm80c", "1 GOTO 3\n3 GOTO 77\n");
    const Json options = {{"first", 100}, {"step", 5}};
    client.call("workspace/executeCommand",
                {{"command", "polybasic.renumber"}, {"arguments", Json::array({Client::uri, options})}});
    EXPECT_EQ(client.edited(client.last("workspace/applyEdit")["edit"]["changes"][Client::uri]),
              "100 GOTO 105\n105 GOTO 77\n");
    EXPECT_THAT(client.last("window/showMessage").dump(), HasSubstr("there is no line 77"));
}

TEST(Commands, PortIntoANewFileWhereTheClientCanMakeOne) {
    const Json command = {{"command", "polybasic.port"}, {"arguments", Json::array({Client::uri, "m5"})}};
    Client able("cpc6128", "10 PRINT ASC(\"A\")\n",
                Json::parse(R"({"workspace": {"workspaceEdit": {"resourceOperations": ["create"]}}})"));
    able.call("workspace/executeCommand", command);
    Json changes = able.last("workspace/applyEdit")["edit"]["documentChanges"];
    EXPECT_EQ(changes[0]["uri"], "file:///home/a%20b/game-m5-2.bas");

    Client plain("cpc6128", able.text);
    plain.call("workspace/executeCommand", command);
    const std::string port = plain.edited(plain.last("workspace/applyEdit")["edit"]["changes"][Client::uri]);
    EXPECT_EQ(changes[1]["edits"][0]["newText"], port);
    EXPECT_THAT(port, HasSubstr("ASCII("));
    EXPECT_THAT(Client("cpc6128", port).findings(), IsEmpty());
}

}  // namespace polybasic::test
