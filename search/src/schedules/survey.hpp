#pragma once

#include "propagation/engine.hpp"
#include "propagation/outline.hpp"

#include <algorithm>
#include <optional>

namespace frond::detail {

/// The resources that are in force, without the activities that can take nothing from them.
struct SurveyedResource {
    std::vector<Activity> activities;
    Quantity capacity;
};
std::vector<SurveyedResource> surveyResources(const Engine& engine);

/// The constraints in force that tie tasks to each other and to the objective, as far as they have
/// a plain shape. It reads a root fixpoint.
class Survey final : private Outline {
public:
    /// `to >= from + addend + weight`, a sum that is no difference.
    struct Span {
        View to;
        View addend;
        Value weight;
    };

    Survey(const Engine& engine, std::optional<View> objective);

    [[nodiscard]] const std::vector<Span>& spansFrom(View from) const {
        return spans_[from.index()];
    }
    /// What the objective is at least the sum of, up to a constant. It may be empty.
    [[nodiscard]] const std::vector<Term>& objectiveTerms() const { return objectiveTerms_; }
    /// Whether some clause or sum wants one of these facts, which are sorted.
    [[nodiscard]] bool wantsOneOf(const Facts& facts) const {
        return std::binary_search(choices_.begin(), choices_.end(), facts);
    }
    /// One fact for all that clauses of two make equivalent.
    [[nodiscard]] Fact representative(Fact fact) const;
    /// The lower bound of `x`, raised by what clauses of two derive from `condition` in two steps.
    [[nodiscard]] Value minGiven(Fact condition, View x) const;

private:
    void begin(Owner /*owner*/, Fact guard) override { isInForce_ = store_->isTrue(guard); }
    void sumAtMost(std::span<const Term> terms, Wide limit) override;
    void noteSpan(std::span<const Term> terms, Wide limit);
    void noteChoice(std::span<const Term> terms, Wide limit);
    void noteClause(const Facts& nogood);
    [[nodiscard]] Facts consequences(Fact fact) const;

    const Store* store_;
    std::optional<View> objective_;
    bool isInForce_ = false;
    std::vector<std::vector<Span>> spans_;
    std::vector<Term> objectiveTerms_;
    std::vector<Facts> choices_;
    /// Sorted.
    std::vector<std::pair<Fact, Fact>> implications_;
};

} // namespace frond::detail
