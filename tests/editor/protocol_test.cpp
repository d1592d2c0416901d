#include <filesystem>
#include <random>

#include "frontends/editor/framing.hpp"
#include "machines/edit/listing_machine.hpp"
#include "tests/editor/client.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr int internalError = -32603;

void type(Client& client, const Json& range, const std::string& text) {
    const Json change = {{"range", range}, {"text", text}};
    client.notify("textDocument/didChange", {{"textDocument", {{"uri", Client::uri}, {"version", 2}}},
                                             {"contentChanges", Json::array({change})}});
}

}  // namespace

TEST(Framing, TakesAnyPiecesAndFindsItsWayAfterDamage) {
    const std::string stream = editor::framed("één") + "Content-Length: -1\r\n\r\n{junk}" +
                               "content-length:2\r\nContent-Type: x\r\n\r\n{}" + std::string(9000, 'x') +
                               editor::framed("[]");
    for (const std::size_t size : {std::size_t{1}, std::size_t{7}, stream.size()}) {
        editor::FrameReader reader;
        std::vector<std::string> messages;
        for (std::size_t at = 0; at < stream.size(); at += size) {
            reader.append(std::string_view(stream).substr(at, size));
            while (const auto message = reader.next()) messages.push_back(*message);
        }
        EXPECT_THAT(messages, ElementsAre("één", "", "{}", "[]"));
    }
}

TEST(Server, KeepsTheOrderOfItsLife) {
    Client client("m5", "");
    EXPECT_EQ(client.call("initialize", Json::object())["error"]["code"], -32600);
    EXPECT_EQ(client.call("shutdown", nullptr).at("result"), nullptr);
    EXPECT_EQ(client.ask("hover")["error"]["code"], -32600);
    client.notify("exit", nullptr);
    EXPECT_EQ(client.server->exitStatus(), 0);

    client.server = editor::makeLanguageServer();
    EXPECT_EQ(client.ask("hover")["error"]["code"], -32002);
    client.notify("exit", nullptr);
    EXPECT_EQ(client.server->exitStatus(), 1);
}

TEST(Server, AnswersMalformedMessages) {
    Client client("lm80c", "10 GOTO 10\n");
    const std::string hover = R"({"id":1,"method":"textDocument/hover","params":)";
    const std::vector<std::pair<std::string, int>> cases{
        {"", -32700},
        {"{\"id\":\xFF", -32700},
        {std::string(100000, '[') + std::string(100000, ']'), -32700},
        {"[]", -32600},
        {R"({"id":{},"method":"shutdown"})", -32600},
        {R"({"id":1,"method":5})", -32600},
        {R"({"id":1,"method":"what"})", -32601},
        {hover + "[1]}", -32602},
        {hover + R"({"textDocument":{"uri":"file:///closed"}}})", -32602},
        {hover + R"({"textDocument":{"uri":")" + Client::uri + R"("},"position":{"line":"1"}}})", -32602}};
    for (const auto& [message, code] : cases) {
        client.received.clear();
        client.exchange(message);
        EXPECT_EQ(client.received.at(0)["error"]["code"], code) << message.substr(0, 80);
    }
    EXPECT_EQ(shown(client.ask("definition", 0, 9)["result"]["range"]), "0:0-2");
}

TEST(Server, FollowsChangesInUtf16Units) {
    Client client("cpc6128", "10 REM 😀\r\n20 GOTO 10'😀😀\r30 END");
    type(client, rangeOf(0, 9, 9), "\n15 GOTO 2");
    EXPECT_THAT(client.findings(), testing::Contains("1:8-9 missing-line"));
    type(client, rangeOf(1, 9, 999), "0");
    type(client, rangeOf(0, 7, 9), "");
    type(client, rangeOf(2, 11, 15), "");
    type(client, rangeOf(99, 0, 0), ":END");
    EXPECT_THAT(client.findings(), IsEmpty());
    EXPECT_EQ(client.last("textDocument/publishDiagnostics")["version"], 2);

    for (const char* half : {"\\ud83d", "\xE9"}) {
        client.exchange(fmt::format(R"({{"method":"textDocument/didChange","params":{{"textDocument":{{"uri":"{}"}},)"
                                    R"("contentChanges":[{{"text":"10 a=1'{}\n20 GOTO 5"}}]}}}})",
                                    Client::uri, half));
        EXPECT_THAT(client.findings(), testing::Contains("1:8-9 missing-line"));
        type(client, rangeOf(1, 8, 9), "10");
    }
}

TEST(Server, SurvivesHalfTypedText) {
    std::mt19937 random(1);
    const std::vector<std::string> pieces{
        "10 ",  "\n",    "\n2 ", " ",   ":",    ";",  "\"", "(",   ")",    ",",     "=",   "$",      "'",     "@",
        "a",    "B$",    "😀",    "“",   "\t",   "FN", "IF", "DEF", "THEN", "GOSUB", "REM", "DATA",   "99999", "top",
        "top:", "PRINT", "p.",   "TAB", "ELSE", "#",  "&",  "?",   "ON",   "MID$",  "#!",  "DEFINT", "\r",    "|"};
    for (const char* machine : {"lm80c", "m5", "cpc6128", "tinybasrv"}) {
        for (int round = 0; round < 40; ++round) {
            std::string listing = round % 2 == 0 ? "1 " : "";
            for (int count = 0; count < 14; ++count) listing += pieces[random() % pieces.size()];
            Client client(machine, listing);
            EXPECT_EQ(client.last("window/logMessage"), nullptr) << listing;
            for (const char* feature : {"completion", "hover", "signatureHelp", "definition", "references", "rename",
                                        "documentSymbol", "semanticTokens/full", "codeAction", "formatting"}) {
                Json response = client.ask(feature, static_cast<int>(random() % 2), static_cast<int>(random() % 20),
                                           {{"newName", "Q"}, {"range", rangeOf(0, 0, 99)}});
                EXPECT_NE(response["error"]["code"], internalError) << machine << " " << feature << ": " << listing;
            }
        }
    }
}

TEST(ListingMachine, IsTheRowsThenTheSettingsThenTheOptions) {
    const std::string cpcOnly = "10 WHILE 1:WEND\n";
    EXPECT_THAT(Client("lm80c", "#!/usr/bin/env -S polybasic run -m CPC464\n" + cpcOnly).findings(), IsEmpty());
    EXPECT_THAT(Client("cpc464", "#! cpc999\n" + cpcOnly).findings(), ElementsAre("0:0-9 machine"));

    Client client("lm80c", cpcOnly);
    EXPECT_THAT(client.findings(), Not(IsEmpty()));
    client.notify("workspace/didChangeConfiguration",
                  Json::parse(R"({"settings":{"polybasic":{"machine":"cpc664"}}})"));
    EXPECT_THAT(client.findings(), IsEmpty());
    type(client, rangeOf(0, 0, 0), "#!polybasic --machine=m5\n");
    EXPECT_THAT(client.findings(), Not(IsEmpty()));

    Client guessing("", cpcOnly);
    EXPECT_THAT(guessing.findings(), IsEmpty());
    EXPECT_THAT(guessing.last("window/showMessage").dump(), HasSubstr("Locomotive"));
}

TEST(ListingMachine, IsGuessedForEveryExample) {
    const std::vector<Profile> leaders = familyLeaders();
    int count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath("examples"))) {
        const std::string folder = entry.path().parent_path().filename();
        if (entry.path().extension() != ".bas" || folder == "compare") continue;
        EXPECT_THAT(likeliestMachine(readText(entry.path()), leaders).id, testing::StartsWith(folder)) << entry.path();
        ++count;
    }
    EXPECT_GE(count, 8);
}

TEST(ListingMachine, IsTheRowsForRunUnlessAnOptionSaysOtherwise) {
    const Workspace workspace;
    workspace.write("a.bas", "#!/usr/bin/env -S polybasic run -m cpc6128\n10 PRINT 1/3\n");
    EXPECT_THAT(workspace.polybasic("run a.bas").output, HasSubstr("0.333333333"));
    EXPECT_THAT(workspace.shell("chmod +x a.bas && ./a.bas").output, HasSubstr("0.333333333"));
    EXPECT_THAT(workspace.polybasic("run -m lm80c a.bas").output, HasSubstr(" .333333 "));
    workspace.write("b.bas", "#! cpc999\n10 END\n");
    EXPECT_THAT(workspace.polybasic("run b.bas").errors, HasSubstr("b.bas:1: there is no machine 'cpc999'"));
}

TEST(Adapter, AnswersMalformedMessages) {
    std::string input;
    for (const char* message :
         {"{", "[]", R"({"seq":1,"type":"request"})", R"({"seq":2,"type":"request","command":"next"})",
          R"({"seq":3,"type":"request","command":"launch","arguments":{"program":7}})",
          R"({"seq":4,"type":"request","command":"setBreakpoints","arguments":[]})",
          R"({"seq":5,"type":"request","command":"disconnect"})"})
        input += editor::framed(message);
    const Workspace::Exit exit = Workspace().polybasic("dap", input);
    EXPECT_EQ(exit.status, 0);
    editor::FrameReader reader;
    reader.append(exit.output);
    std::vector<bool> successes;
    while (const auto message = reader.next()) successes.push_back(Json::parse(*message).at("success").get<bool>());
    EXPECT_THAT(successes, ElementsAre(false, false, false, false, false, false, true));
}

}  // namespace polybasic::test
