#include <gmock/gmock.h>

#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

std::string complaintAbout(std::string_view changes) {
    try {
        const Machine machine(Profile::fromText(fmt::format(R"({{"extends": "lm80c", {}}})", changes), "mine.json"));
    } catch (const InputError& error) {
        return error.what();
    }
    return "no complaint";
}

}  // namespace

TEST(Profile, AMistakeIsNamedByFileAndKey) {
    const std::vector<std::pair<std::string, std::string>> mistakes{
        {R"("clock": "fast")", "mine.json: clock: expected a whole number"},
        {R"("clock": null)", "mine.json: clock: this key is missing"},
        {R"("colck": 1)", "mine.json: colck: unknown key"},
        {R"("format": 2)", "mine.json: format: needs a newer polybasic"},
        {R"("id": "../x")", "mine.json: id: expected letters"},
        {R"("dialect": "cobol")", "mine.json: dialect: 'cobol' is not one of"},
        {R"("devices": {"vdp": {"type": "vic"}})", "mine.json: devices.vdp.type: 'vic' is not one of"},
        {R"("devices": {"vdp": {"speed": 1}})", "mine.json: devices.vdp.speed: unknown key"},
        {R"("devices": {"cpu": null})", "mine.json: devices.cpu: a machine needs a processor"},
        {R"("memories": {"ram": {"size": "0x7FFFFC00"}})", "mine.json: memories.ram.size: expected a whole number"},
        {R"("memory_map": [{"at": 1, "size": 1024, "memory": "ram"}])",
         "mine.json: memory_map[0].at: expected a multiple"},
        {R"("memory_map": [{"at": 0, "size": 1024, "memory": "flash"}])",
         "mine.json: memory_map[0].memory: 'flash' is not among"},
        {R"("ports": [{"device": "pio", "mask": 1, "match": 2}])",
         "mine.json: ports[0].match: has bits outside the mask"},
        {R"("wires": [{"from": "vdp.irq", "to": "cpu.nmi"}])",
         "mine.json: wires[0].from: there are no pins 'vdp.irq'; this end can be: interrupt"},
        {R"("wires": [{"from": "pio.port_b_out[9]", "to": "cpu.nmi"}])", "mine.json: wires[0].from: expected [line]"},
        {R"("interrupts": ["keys"])", "mine.json: interrupts[0]: 'keys' does not name a device that can interrupt"},
        {R"("keyboard": {"host": {"F9": ["Fire"]}})", "mine.json: keyboard.host.F9[0]: no key is named 'Fire'"},
        {R"("devices": {"psg": null}, "ports": [], "wires": [])", "mine.json: dialect: the board needs an AY-3-8910"},
        {R"("clock": )", "mine.json: not valid JSON"},
        {"\"name\": " + std::string(100, '['), "mine.json: nested more than"},
    };
    for (const auto& [changes, complaint] : mistakes)
        EXPECT_THAT(complaintAbout(changes), testing::StartsWith(complaint));
}

TEST(Profile, ItsClockAndPortsAreTheMachines) {
    Machine machine(Profile::fromText(R"({"extends": "lm80c", "clock": 7372800, "devices": {"extra": {"type": "latch"}},
        "ports": [{"device": "extra", "mask": "0xFF", "match": 99}], "wires": [{"from": "extra.out", "to": "extra.in", "invert": true}],
        "memory_map": [{"at": 0, "size": "0x10000", "memory": "ram"}]})",
                                      "mine.json"));
    const std::string listing = "10 OUT 99,1:PRINT INP(99):PAUSE 200";
    const Result result = runListing(machine, listing);
    EXPECT_EQ(result.output, " 254 \n");
    EXPECT_NEAR(result.outcome.machineSeconds, 1, 0.03);
}

TEST(Profile, MachinesRunSideBySideWithoutTouching) {
    const auto first = makeMachine("lm80c");
    const auto second = makeMachine("lm80c");
    converse(*first, {"A=1:B=RND(1)"});
    EXPECT_THAT(converse(*second, {"PRINT A;RND(1)"}).output, testing::HasSubstr(" 0  .245121"));
}

}  // namespace polybasic::test
