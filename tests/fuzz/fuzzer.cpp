// The entry points of libFuzzer, which leaves flags with two dashes to us:
//
//     frond-fuzz --target=shop -dict=dictionaries/shop.dict NEW_FOLDER corpus/shop

#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "fuzz/targets.hpp"

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>

namespace {

const frond::test::FuzzTarget* chosen = nullptr;

[[noreturn]] void reportAndAbort(const doctest::AssertData& failure) {
    std::cerr << failure.m_file << ':' << failure.m_line << ": failed: " << failure.m_expr << '\n';
    for (int i = 0; i < doctest::IReporter::get_num_active_contexts(); ++i) {
        doctest::IReporter::get_active_contexts()[i]->stringify(&std::cerr);
        std::cerr << '\n';
    }
    std::abort();
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
    for (int i = 1; i < *argc; ++i)
        for (const frond::test::FuzzTarget& target : frond::test::fuzzTargets)
            if ((*argv)[i] == "--target=" + std::string(target.name))
                chosen = &target;
    if (!chosen) {
        std::cerr << "frond-fuzz: give --target=shop, flatzinc, wcsp, shell or api\n";
        std::exit(2);
    }
    static doctest::Context context;
    context.setAsDefaultForAssertsOutOfTestCases();
    context.setAssertHandler(reportAndAbort);
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    chosen->run({reinterpret_cast<const char*>(data), size});
    return 0;
}
// NOLINTEND(readability-identifier-naming)
