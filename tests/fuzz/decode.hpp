#pragma once

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>

namespace frond::test {

/// Returns false if the bytes are refused, which must be at a line that exists.
template <class Use>
bool decodeAndUse(std::string_view bytes, const Use& use) {
    try {
        use(decodeSource("input", std::string(bytes)));
        return true;
    } catch (const InputError& error) {
        INFO(std::string(error.what()));
        REQUIRE_EQ(error.file(), "input");
        REQUIRE_FALSE(error.cause().empty());
        REQUIRE_GE(error.line(), 1);
        const auto endsLine = [](char c) { return c == '\n' || c == '\r'; };
        REQUIRE_LE(error.line(), 1 + std::count_if(bytes.begin(), bytes.end(), endsLine));
        return false;
    }
}

} // namespace frond::test
