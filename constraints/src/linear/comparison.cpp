#include "linear/sum.hpp"

#include <frond/linear.hpp>

#include <algorithm>
#include <sstream>

namespace frond {

using namespace detail;

namespace {

/// Each stands next to its negation.
enum class Operator { Equal, NotEqual, Less, GreaterOrEqual, Greater, LessOrEqual };

Operator opposite(Operator op) {
    return static_cast<Operator>(static_cast<unsigned>(op) ^ 1U);
}

class Comparison final : public Definition {
public:
    Comparison(LinearExpr left, Operator op, LinearExpr right)
        : left_(std::move(left)), right_(std::move(right)), op_(op) {
        for (const LinearExpr* each : {&left_, &right_})
            for (const LinearExpr::Tally& tally : each->tallies())
                depth_ = std::max(depth_, depthAbove(*tally.constraints));
    }

    [[nodiscard]] int depth() const override { return depth_; }
    void enforce(Builder& builder, Fact guard) const override { add(builder, op_, guard); }
    void refute(Builder& builder, Fact guard) const override { add(builder, opposite(op_), guard); }
    void print(std::ostream& out) const override {
        constexpr std::array symbols{" == ", " != ", " < ", " >= ", " > ", " <= "};
        out << side(left_, right_) << symbols.at(static_cast<std::size_t>(op_))
            << side(right_, left_);
    }

    [[nodiscard]] std::optional<Condition> asCondition() const override {
        if (left_.terms().size() + right_.terms().size() != 1 || !left_.tallies().empty() ||
            !right_.tallies().empty())
            return std::nullopt;
        const bool isOnLeft = right_.terms().empty();
        const auto& [written, x] = (isOnLeft ? left_ : right_).terms().front();
        if (written != 1 && written != -1)
            return std::nullopt;
        // The comparison is `sign * x op limit`.
        const Value sign = isOnLeft ? written : -written;
        const Wide limit = Wide{right_.constant()} - left_.constant();
        const auto with = [&, &x = x](Relation relation, Wide value) {
            return Condition{x, relation, saturate(sign * value)};
        };
        const Relation atMost = sign > 0 ? Relation::AtMost : Relation::AtLeast;
        const Relation atLeast = sign > 0 ? Relation::AtLeast : Relation::AtMost;
        switch (op_) {
        case Operator::Equal:
            return with(Relation::Equal, limit);
        case Operator::NotEqual:
            return with(Relation::NotEqual, limit);
        case Operator::Less:
            return with(atMost, limit - 1);
        case Operator::LessOrEqual:
            return with(atMost, limit);
        case Operator::Greater:
            return with(atLeast, limit + 1);
        default:
            return with(atLeast, limit);
        }
    }

    /// The number is the constant on the side that has nothing else, or failing that on the right.
    [[nodiscard]] std::vector<Limit> limits() const override {
        const auto isBare = [](const LinearExpr& side) {
            return side.terms().empty() && side.tallies().empty();
        };
        const bool isOnLeft = !isBare(right_) && (isBare(left_) || right_.constant() == 0);
        const Value written = (isOnLeft ? left_ : right_).constant();
        std::vector<Limit> limits;
        for (const bool isAtMost : {true, false}) {
            const bool applies =
                op_ == Operator::Equal ||
                (isAtMost ? op_ == Operator::Less || op_ == Operator::LessOrEqual
                          : op_ == Operator::Greater || op_ == Operator::GreaterOrEqual);
            if (applies && (written != 0 || isBare(left_) || isBare(right_)))
                limits.push_back({written, isAtMost != isOnLeft ? 1 : -1,
                                  [this, isAtMost](Builder& builder, View slack) {
                                      loosen(builder, isAtMost, slack);
                                  }});
        }
        return limits;
    }

private:
    void loosen(Builder& builder, bool isAtMost, View slack) const {
        Sum sum = makeSum(left_, right_, builder);
        if (!isAtMost)
            sum = sum.negated();
        sum.terms.push_back({1, -slack});
        if (op_ == Operator::Less || op_ == Operator::Greater)
            --sum.limit;
        (op_ == Operator::Equal ? addEqual : addAtMost)(builder, std::move(sum), Fact::always());
    }

    /// A constant that is compared with a bare variable goes by its name.
    static std::string side(const LinearExpr& shown, const LinearExpr& other) {
        if (shown.terms().empty() && shown.tallies().empty() && other.terms().size() == 1 &&
            other.terms()[0].coefficient == 1 && other.constant() == 0 && other.tallies().empty())
            return other.terms()[0].variable.valueName(shown.constant());
        std::ostringstream out;
        out << shown;
        return out.str();
    }

    void add(Builder& builder, Operator op, Fact guard) const {
        Sum sum = makeSum(left_, right_, builder);
        if (op == Operator::Equal)
            return addEqual(builder, std::move(sum), guard);
        if (op == Operator::NotEqual)
            return addNotEqual(builder, std::move(sum), guard);
        if (op == Operator::Greater || op == Operator::GreaterOrEqual)
            sum = sum.negated();
        if (op == Operator::Less || op == Operator::Greater)
            --sum.limit;
        addAtMost(builder, std::move(sum), guard);
    }

    LinearExpr left_;
    LinearExpr right_;
    Operator op_;
    int depth_ = 0;
};

} // namespace

Constraint operator==(const LinearExpr& left, const LinearExpr& right) {
    return makeConstraint<Comparison>(left, Operator::Equal, right);
}

Constraint operator!=(const LinearExpr& left, const LinearExpr& right) {
    return makeConstraint<Comparison>(left, Operator::NotEqual, right);
}

Constraint operator<(const LinearExpr& left, const LinearExpr& right) {
    return makeConstraint<Comparison>(left, Operator::Less, right);
}

Constraint operator<=(const LinearExpr& left, const LinearExpr& right) {
    return makeConstraint<Comparison>(left, Operator::LessOrEqual, right);
}

Constraint operator>(const LinearExpr& left, const LinearExpr& right) {
    return makeConstraint<Comparison>(left, Operator::Greater, right);
}

Constraint operator>=(const LinearExpr& left, const LinearExpr& right) {
    return makeConstraint<Comparison>(left, Operator::GreaterOrEqual, right);
}

} // namespace frond
