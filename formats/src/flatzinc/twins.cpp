#include "flatzinc/twins.hpp"

#include "flatzinc/lexer.hpp"

namespace frond::detail::flatzinc {

Twins::Twins(const Source& source) {
    if (source.text.find("bool2int") == std::string::npos)
        return;
    try {
        for (Lexer lexer(source); lexer.peek().kind != Token::Kind::End;) {
            if (lexer.take().text != "constraint" || !lexer.accept("bool2int") ||
                !lexer.accept("("))
                continue;
            const std::string_view boolean = lexer.take().text;
            if (!lexer.accept(","))
                continue;
            const std::string_view integer = lexer.take().text;
            if (!lexer.accept(")"))
                continue;
            const std::size_t pair = pairOf_.try_emplace(boolean, pairOf_.size()).first->second;
            pairOf_.try_emplace(integer, pair);
        }
    } catch (const InputError&) {
        pairOf_.clear(); // The parser reports the first fault, which may be an earlier one.
    }
    shared_.resize(pairOf_.size());
}

std::optional<IntVar>* Twins::sharedBy(const VariableItem& item) {
    const bool isBinary = item.type == Type::Bool || (item.domain && item.domain->size() == 1 &&
                                                      item.domain->front() == Interval{0, 1});
    if (!isBinary || !item.isNew || item.value.type == Type::Array)
        return nullptr;
    const auto found = pairOf_.find(item.name);
    return found == pairOf_.end() ? nullptr : &shared_[found->second];
}

} // namespace frond::detail::flatzinc
