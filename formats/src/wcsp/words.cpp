#include "wcsp/words.hpp"

#include "quote.hpp"

#include <algorithm>
#include <charconv>

namespace frond::detail::wcsp {

void Words::fail(const std::string& cause) const {
    throw InputError(source_->name, line_, cause);
}

std::string_view Words::next() {
    const auto isBlank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    const auto* const start = std::find_if_not(rest_.begin(), rest_.end(), isBlank);
    if (start == rest_.end())
        return {};
    line_ += std::count(rest_.begin(), start, '\n');
    const std::string_view word(start, std::find_if(start, rest_.end(), isBlank));
    rest_ = {word.end(), rest_.end()};
    return word;
}

Value Words::number(const char* what, Value min, Value max) {
    const std::string_view word = next();
    if (word.empty())
        fail(std::string("the file ends before ") + what);
    const auto refuse = [&](const std::string& rule, const char* advice = "") {
        fail(std::string("expected ") + what + rule + ", but found " + quote(word) + advice);
    };
    Value value = word.front() == '-' ? -largest : largest;
    const std::string_view tail(std::from_chars(word.begin(), word.end(), value).ptr, word.end());
    const bool hasPoint = tail.starts_with('.') && tail.size() < word.size();
    if (!tail.empty() && !(hasPoint && tail.find_first_not_of('0', 1) == tail.npos))
        refuse(", a whole number", hasPoint ? "; change the unit so that every cost is whole" : "");
    if (value < min)
        refuse(" of at least " + std::to_string(min));
    if (value > max)
        refuse(" of at most " + std::to_string(max));
    return value;
}

} // namespace frond::detail::wcsp
