#include <polybasic.hpp>

int main() {
    using namespace polybasic;
    Machine machine(Profile::open("lm80c"));
    ScriptedHost host({"CLS:FOR I=1 TO 3:PRINT I*I:NEXT"});
    Session(machine, host, {.timeLimit = 10}).converse();
    for (const std::string& row : machine.engine().screenText()) fmt::print("{}\n", row);
}
