// The two ways in which models state an exact cover: by Booleans in sums, and by tables.

#include "covers/exact_cover.hpp"

#include "propagation/outline.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

namespace frond::detail {

namespace {

std::uint32_t addItem(ExactCover& cover, bool isNeeded) {
    cover.isNeeded.push_back(isNeeded);
    return static_cast<std::uint32_t>(cover.isNeeded.size() - 1);
}

/// A sum that allows at most one of some Booleans is an item, and they are its options. It is
/// needed if a clause asks for one of them.
class SumReader final : public Outline {
public:
    explicit SumReader(const Engine& engine) : store_(engine.store()) {
        engine.outlineFilters(*this);
        if (isNeeded_.empty())
            return;
        engine.nogoods().forEachPostedClause([&](const Nogood& nogood) {
            Facts ways;
            for (const Fact fact : nogood.facts)
                if (!store_.isTrue(fact))
                    ways.push_back(!fact);
            if (const auto found = isNeeded_.find(sorted(ways)); found != isNeeded_.end())
                found->second = true;
        });
    }

    void begin(Owner /*owner*/, Fact guard) override { isOn_ = store_.isTrue(guard); }
    void sumAtMost(std::span<const Term> terms, Wide limit) override {
        if (!isOn_)
            return;
        Facts rises;
        for (const auto [coefficient, x] : terms) {
            limit -= Wide{coefficient} * store_.min(x);
            if (store_.isFixed(x))
                continue;
            if (coefficient != 1 || store_.max(x) != store_.min(x) + 1)
                return;
            rises.push_back(atLeast(x, store_.max(x)));
        }
        if (limit == 1)
            isNeeded_.emplace(sorted(rises), false);
    }

    void addTo(ExactCover& cover) const {
        std::map<Fact, std::vector<std::uint32_t>> itemsOf;
        for (const auto& [facts, isNeeded] : isNeeded_) {
            const std::uint32_t item = addItem(cover, isNeeded);
            for (const Fact fact : facts)
                itemsOf[fact].push_back(item);
        }
        for (auto& [fact, items] : itemsOf)
            cover.options.push_back({std::move(items), {fact}});
    }

private:
    static Facts sorted(Facts facts) {
        std::sort(facts.begin(), facts.end());
        return facts;
    }

    const Store& store_;
    bool isOn_ = false;
    /// The items, by their options.
    std::map<Facts, bool> isNeeded_;
};

/// The facts that clauses of two tie together.
class Equivalences {
public:
    explicit Equivalences(const Nogoods& nogoods) {
        nogoods.forEachPostedClause([&](const Nogood& nogood) {
            if (const auto& facts = nogood.facts; facts.size() == 2)
                implications_.insert(implications_.end(),
                                     {{facts[0], !facts[1]}, {facts[1], !facts[0]}});
        });
        std::sort(implications_.begin(), implications_.end());
    }

    [[nodiscard]] Facts of(Fact fact) const {
        Facts found;
        auto next = std::partition_point(implications_.begin(), implications_.end(),
                                         [&](const auto& each) { return each.first < fact; });
        for (; next != implications_.end() && next->first == fact; ++next)
            if (std::binary_search(implications_.begin(), implications_.end(),
                                   std::pair(next->second, fact)))
                found.push_back(next->second);
        return found;
    }

private:
    std::vector<std::pair<Fact, Fact>> implications_;
};

/// A table *claims* a value of a variable if one of its columns tells whether that is taken, as in
/// "this cell has that tile". The tables are items, and so are the variables; a row is an option,
/// with its table and the variables that it claims.
class TableReader final : public Outline {
public:
    TableReader(const Engine& engine, ExactCover& cover)
        : store_(engine.store()), nogoods_(engine.nogoods()), cover_(cover) {
        engine.outlineFilters(*this);
        for (const auto& [var, claimed] : claimed_)
            cover.isNeeded[claimed.item] = std::ssize(claimed.values) == store_.size(View::of(var));
    }

    void begin(Owner /*owner*/, Fact guard) override { isOn_ = store_.isTrue(guard); }
    void table(std::span<const View> columns, std::size_t rowCount, const Cells& cells) override {
        if (!isOn_)
            return;
        if (!equivalences_)
            equivalences_.emplace(nogoods_);
        std::vector<Claim> claims;
        for (std::size_t column = 0; column < columns.size(); ++column)
            findClaims(columns[column], column, claims);
        if (claims.empty())
            return;
        const std::uint32_t item = addItem(cover_, true);
        for (std::size_t row = 0; row < rowCount; ++row) {
            bool isPossible = true;
            for (std::size_t column = 0; column < columns.size() && isPossible; ++column)
                isPossible = store_.contains(columns[column], cells(row, column));
            if (!isPossible)
                continue;
            ExactCover::Option& option =
                cover_.options.emplace_back(ExactCover::Option{{item}, {}});
            for (const Claim& claim : claims) {
                if (cells(row, claim.column) == claim.entry) {
                    option.items.push_back(claim.item);
                    option.facts.push_back(claim.fact);
                }
            }
        }
    }

private:
    /// The rows with this entry in this column are those that make the fact true.
    struct Claim {
        std::size_t column;
        Value entry;
        Fact fact;
        std::uint32_t item;
    };
    struct Claimed {
        std::uint32_t item = none;
        std::set<Value> values;
    };

    void findClaims(View x, std::size_t column, std::vector<Claim>& claims) {
        constexpr Value widest = 8;
        if (store_.isFixed(x) || store_.max(x) - store_.min(x) > widest)
            return;
        for (Value entry = store_.min(x); entry <= store_.max(x); ++entry) {
            for (const Fact fact : equivalences_->of(store_.normal(equal(x, entry)))) {
                const View owner = View::of(fact.var());
                const Value value =
                    fact.isBound() ? fact.view().orient(fact.value()) : fact.value();
                if (store_.normal(equal(owner, value)) != fact || !store_.contains(owner, value))
                    continue;
                Claimed& claimed = claimed_[fact.var()];
                if (claimed.item == none)
                    claimed.item = addItem(cover_, false);
                // Two claims to one value would not exclude each other.
                if (claimed.values.insert(value).second)
                    claims.push_back({column, entry, fact, claimed.item});
            }
        }
    }

    const Store& store_;
    const Nogoods& nogoods_;
    ExactCover& cover_;
    bool isOn_ = false;
    /// Read at the first table, since most models have none.
    std::optional<Equivalences> equivalences_;
    std::map<VarId, Claimed> claimed_;
};

} // namespace

ExactCover readCover(const Engine& engine) {
    ExactCover cover;
    SumReader(engine).addTo(cover);
    const TableReader tables(engine, cover);
    return cover;
}

} // namespace frond::detail
