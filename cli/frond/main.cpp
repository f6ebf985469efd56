#include "command_line.hpp"
#include "common/program.hpp"

int main(int argc, char** argv) {
    return frond::cli::runProgram("frond", [&] { frond::cli::parseCommandLine(argc, argv)(); });
}
