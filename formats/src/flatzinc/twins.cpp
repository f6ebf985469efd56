#include "flatzinc/twins.hpp"

namespace frond::detail::flatzinc {

void Twins::note(const ConstraintItem& item) {
    const std::vector<Expr>& sides = item.arguments;
    if ((item.name != "bool2int" && item.name != "frond_bool_twins") || sides.size() != 2 ||
        !sides[0].isVariable || !sides[1].isVariable)
        return;
    const std::size_t known = pairOf_.contains(sides[0].number) ? 0 : 1;
    const std::size_t pair = pairOf_.try_emplace(sides[known].number, pairOf_.size()).first->second;
    pairOf_.try_emplace(sides[1 - known].number, pair);
    shared_.resize(pairOf_.size());
}

std::optional<IntVar>* Twins::sharedBy(const VariableItem& item) {
    const bool isBinary = item.type == Type::Bool || (item.domain && item.domain->size() == 1 &&
                                                      item.domain->front() == Interval{0, 1});
    if (!isBinary || !item.isNew || item.value.type == Type::Array)
        return nullptr;
    const auto found = pairOf_.find(item.value.number);
    return found == pairOf_.end() ? nullptr : &shared_[found->second];
}

} // namespace frond::detail::flatzinc
