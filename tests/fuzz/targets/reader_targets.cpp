// Readers of the small and the packed files that users bring.
#include <zlib.h>

#include <algorithm>

#include "machines/catalogue.hpp"
#include "machines/debug/expression.hpp"
#include "machines/debug/symbols.hpp"
#include "machines/files/foreign_program.hpp"
#include "machines/files/key_values.hpp"
#include "machines/files/listing.hpp"
#include "machines/host/packed_file.hpp"
#include "machines/session/scripted_host.hpp"
#include "tests/fuzz/targets/target.hpp"

namespace polybasic::fuzz {
namespace {

std::function<std::vector<Bytes>()> textSeeds(std::vector<std::string> texts) {
    return [texts = std::move(texts)] {
        std::vector<Bytes> seeds;
        seeds.reserve(texts.size());
        for (const std::string& text : texts) seeds.emplace_back(text.begin(), text.end());
        return seeds;
    };
}

std::string littleEndian(std::size_t value, int bytes) {
    std::string text;
    for (; bytes > 0; --bytes, value >>= 8) text += static_cast<char>(value);
    return text;
}

std::vector<std::string> packedSeeds() {
    const std::string name = "a.bas", text = "10 PRINT 1\n";
    const std::string sum = littleEndian(crc32_z(0, asBytes(text).data(), text.size()), 4);
    const std::string deflated = "\1" + littleEndian(text.size(), 2) + littleEndian(~text.size(), 2) + text;
    const std::string fields = littleEndian(20, 4) + littleEndian(Z_DEFLATED, 6) + sum +
                               littleEndian(deflated.size(), 4) + littleEndian(text.size(), 4) +
                               littleEndian(name.size(), 4);
    const std::string member = "PK\3\4" + fields + name + deflated;
    const std::string directory = "PK\1\2" + littleEndian(20, 2) + fields + littleEndian(0, 14) + name;
    const std::string end = "PK\5\6" + littleEndian(0, 4) + littleEndian(0x10001, 4) +
                            littleEndian(directory.size(), 4) + littleEndian(member.size(), 6);
    return {member + directory + end,
            "\x1F\x8B" + littleEndian(Z_DEFLATED, 8) + deflated + sum + littleEndian(text.size(), 4)};
}

void addTextTargets(std::vector<Target>& targets, const std::shared_ptr<Machines>& machines) {
    // These seeds start with the byte that chooses a machine.
    targets.push_back(
        {"untidy-listing",
         textSeeds({"\1Title\n```\n10 PRINT \"A\nB\":IF A THEN\n20\n30 REM e\u0301\u2026\n```\nRUN\n 1\nReady\n",
                    "\6[code]1 let a=b1\n2 print \"\xFA\"[/code]\x1A",
                    "\5{\\rtf1{\\fonttbl{\\f0 A;}}\\uc1 10 REM \\u233?\\'e9\\par{\\*\\x\\bin2 ab}20 END}"}),
         [machines](ByteView input) {
             const Language& language = machines->profiles()[machines->choose(input)].needLanguage();
             editableText(input, language);
             tokeniseListing(input, language, "input");
         }});
    targets.push_back(
        {"key-script",
         textSeeds({"\1# A\nwait 0.1\ntype ?1\npress Return 0.2\nuntil 1\ndown Shift\nup Shift\nscreenshot a\nstop\n"}),
         [machines](ByteView input) {
             Machine& machine = machines->atPrompt(machines->choose(input));
             KeyPlayer player(KeyScript::parse(input, "input"), machine);
             player.start();
             for (int step = 0; step < 100 && player.playing(); ++step) {
                 machine.engine().run(std::min(player.nextTime(), machine.now() + machine.cyclesIn(0.1)));
                 player.serve();
             }
             player.windUp();
             static_cast<void>(player.unmetWarning());
         }});
    targets.push_back({"expression",
                       textSeeds({"\1NOT (1+2*-3<=PEEK(&H4000) AND \"A\"<>\"B\") OR 7/2>1", "\3A(1,2)+B$"}),
                       [machines](ByteView input) {
                           const Machine& machine = machines->atPrompt(machines->choose(input));
                           watchedValue(asText(input), machine);
                           conditionHolds(asText(input), machine);
                       }});
    targets.push_back(
        {"symbols", textSeeds({"start: equ 1234h\nloop = $1240\n1250 data\n00001260 T last\n"}), [](ByteView input) {
             Symbols symbols;
             symbols.read(input);
             static_cast<void>(symbols.resolve(symbols.nameAt(0x1234)));
         }});
    targets.push_back(
        {"window-conf", textSeeds({"format=1\nmachine=lm80c\nwidth = 1280\nmute=1\n"}), [](ByteView input) {
             const KeyValues values = readKeyValues(asText(input), 1).value_or(KeyValues());
             if (readKeyValues(writeKeyValues(values, 1), 1) != values)
                 throw std::logic_error("settings change by being saved");
         }});
}

}  // namespace

void addReaderTargets(std::vector<Target>& targets) {
    const auto machines = std::make_shared<Machines>();
    addTextTargets(targets, machines);
    targets.push_back({"zip-and-gzip", textSeeds(packedSeeds()),
                       [](ByteView input) { unpack(Image(input), "input", "", suitsUnlessDocument); }});
    using namespace std::string_literals;
    targets.push_back({"foreign-program",
                       textSeeds({"\1\x08\0\x0A\0\xBF \x0F\0\0\0"s, "\3\x49\x82\x0A\0\x9A 2\0\0\0"s}),
                       [machines](ByteView input) {
                           const Language& language = machines->profiles()[machines->choose(input)].needLanguage();
                           const std::optional<ForeignProgram> found = foreignProgramIn(input, language);
                           if (!found) refuse("it is no such program");
                           listingOf(found->program, language);
                       }});
}

}  // namespace polybasic::fuzz
