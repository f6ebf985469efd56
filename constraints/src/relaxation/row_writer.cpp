#include "relaxation/row_writer.hpp"

#include "membership.hpp"
#include "rounding.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

constexpr Value mostValues = 256;
constexpr std::size_t mostColumns = 300'000;
constexpr std::size_t mostRows = 400'000;
constexpr std::size_t mostEntries = 3'000'000;

/// Adds up the terms of each column. False if a coefficient is too large.
bool gather(RowWriter::Draft& draft, std::vector<Entry>& entries) {
    std::sort(draft.terms.begin(), draft.terms.end());
    for (auto next = draft.terms.begin(); next != draft.terms.end();) {
        const ColumnId column = next->first;
        Wide coefficient = 0;
        for (; next != draft.terms.end() && next->first == column; ++next)
            if (!addProduct<Wide>(coefficient, 1, next->second))
                return false;
        if (magnitude(coefficient) > INT64_MAX)
            return false;
        if (coefficient != 0)
            entries.push_back({column, static_cast<Value>(coefficient)});
    }
    return true;
}

} // namespace

void tidy(Grounds& grounds) {
    std::erase(grounds, Ground{});
    std::sort(grounds.begin(), grounds.end());
    grounds.erase(std::unique(grounds.begin(), grounds.end()), grounds.end());
}

RowWriter::RowWriter(const Store& store, Past root, const Synonyms& synonyms, Rows& rows)
    : store_(store), root_(root), synonyms_(synonyms), rows_(rows) {
    rows_.columnOf.assign(store_.varCount(), none);
}

bool RowWriter::isFull() const {
    return rows_.rows.size() >= mostRows || rows_.entryCount > mostEntries;
}

ColumnId RowWriter::columnOf(VarId var) {
    if (rows_.columnOf[var] == none) {
        rows_.columnOf[var] = static_cast<ColumnId>(rows_.columns.size());
        rows_.columns.push_back({var});
    }
    return rows_.columnOf[var];
}

std::optional<Interval> RowWriter::narrowRange(VarId var) const {
    const View x = View::of(var);
    for (const Interval range : {Interval{store_.declaredMin(x), store_.declaredMax(x)},
                                 Interval{root_.min(x), root_.max(x)}})
        if (range.max - range.min < mostValues)
            return range;
    return std::nullopt;
}

Grounds RowWriter::groundsOf(VarId var, Interval range) const {
    const View x = View::of(var);
    return {{permanentOwner, store_.normal(atLeast(x, range.min))},
            {permanentOwner, store_.normal(atMost(x, range.max))}};
}

const RowWriter::Encoding* RowWriter::encodingOf(VarId var, bool mayCreate) {
    if (const auto found = encodings_.find(var); found != encodings_.end())
        return &found->second;
    const std::optional<Interval> range = narrowRange(var);
    if (!mayCreate || !range || rows_.columns.size() > mostColumns)
        return nullptr;
    const Encoding encoding{*range, static_cast<ColumnId>(rows_.columns.size())};
    for (Value value = range->min; value <= range->max; ++value)
        rows_.columns.push_back({var, value});
    return &encodings_.emplace(var, encoding).first->second;
}

void RowWriter::addPlain(Draft& draft, Wide coefficient, View x) {
    draft.terms.emplace_back(columnOf(x.var()), x.isNegated() ? -coefficient : coefficient);
}

void RowWriter::add(Draft& draft, Wide coefficient, View x) {
    const auto [view, offset] = synonyms_.resolve(x, draft.grounds);
    const Value least = store_.declaredMin(view);
    const bool isBoolean = store_.declaredMax(view) == least + 1;
    draft.isSpoilt |=
        !addProduct<Wide>(draft.limit, -coefficient, Wide{offset} + (isBoolean ? least : 0));
    if (isBoolean)
        addResolved(draft, coefficient, atLeast(view, least + 1));
    else
        addPlain(draft, coefficient, view);
}

void RowWriter::add(Draft& draft, Wide coefficient, Fact fact) {
    addResolved(draft, coefficient, synonyms_.resolve(fact, draft.grounds));
}

void RowWriter::addResolved(Draft& draft, Wide coefficient, Fact fact) {
    if (fact.var() == 0) {
        draft.isSpoilt |= fact == Fact::always() && !addProduct<Wide>(draft.limit, -1, coefficient);
        return;
    }
    if (fact.isBound() && store_.isBinary(fact.view())) {
        Grounds grounds;
        const std::optional<Fact> meaning = synonyms_.meaningOf(fact, grounds);
        if (!meaning ||
            (meaning->var() != 0 && encodingOf(meaning->var(), !draft.isLazy) == nullptr)) {
            addPlain(draft, coefficient, fact.view());
            draft.isSpoilt |= !addProduct<Wide>(draft.limit, coefficient, fact.value() - 1);
            return;
        }
        draft.grounds.insert(draft.grounds.end(), grounds.begin(), grounds.end());
        return addResolved(draft, coefficient, *meaning);
    }

    const Encoding* const encoding = encodingOf(fact.var(), !draft.isLazy);
    if (encoding == nullptr) {
        draft.isSpoilt = true;
        return;
    }
    const auto valuesOf = [&](Fact positive) {
        return positive.isEqual() ? Interval{positive.value(), positive.value()}
                                  : positive.view().orient({positive.value(), maxValue});
    };
    const auto countOf = [&](Interval values) {
        return std::min(values.max, encoding->range.max) -
               std::max(values.min, encoding->range.min);
    };
    // Of a fact and its negation, the one with fewer values gives the shorter row.
    if (fact.isNotEqual() ||
        (fact.isBound() && countOf(valuesOf(!fact)) < countOf(valuesOf(fact)))) {
        const Grounds grounds = groundsOf(fact.var(), encoding->range);
        draft.grounds.insert(draft.grounds.end(), grounds.begin(), grounds.end());
        draft.isSpoilt |= !addProduct<Wide>(draft.limit, -1, coefficient);
        addValues(draft, -coefficient, fact.var(), valuesOf(!fact));
    } else {
        addValues(draft, coefficient, fact.var(), valuesOf(fact));
    }
}

void RowWriter::addValues(Draft& draft, Wide coefficient, VarId var, Interval values) {
    const auto [range, first] = encodings_.at(var);
    for (Value value = std::max(values.min, range.min); value <= std::min(values.max, range.max);
         ++value)
        draft.terms.emplace_back(first + static_cast<ColumnId>(value - range.min), coefficient);
}

void RowWriter::write(Draft draft, Summation::Part shown) {
    Row row{.entries = {}, .isLazy = draft.isLazy};
    if (draft.isSpoilt || isFull() || !gather(draft, row.entries) ||
        (row.entries.empty() && draft.limit >= 0))
        return;
    tidy(draft.grounds);
    const bool isLower = !row.entries.empty() && row.entries.front().coefficient < 0;
    std::size_t hash = 0;
    for (Entry& entry : row.entries) {
        entry.coefficient *= isLower ? -1 : 1;
        hash = (hash * 31 + entry.column) * 1'000'003 + static_cast<std::size_t>(entry.coefficient);
    }
    const auto side = isLower ? &Row::lower : &Row::upper;
    Side written{draft.limit, std::move(draft.grounds), std::move(shown)};

    // Two sides that contradict each other stay two rows, so that they can be added.
    if (const auto twin = oneSided_.find(hash); twin != oneSided_.end()) {
        if (Row& other = rows_.rows[twin->second];
            !(other.*side) && other.entries == row.entries &&
            (isLower ? other.upper : other.lower)->limit + written.limit >= 0) {
            other.*side = std::move(written);
            other.isLazy = other.isLazy && row.isLazy;
            oneSided_.erase(twin);
            return;
        }
    } else {
        oneSided_.emplace(hash, rows_.rows.size());
    }
    row.*side = std::move(written);
    rows_.entryCount += row.entries.size();
    rows_.rows.push_back(std::move(row));
}

void RowWriter::write(const Statements::Circuit& circuit) {
    const auto& [successors, first, grounds] = circuit;
    if (std::ssize(successors) > mostValues || isFull())
        return;
    Tour& tour = rows_.tours.emplace_back(Tour{successors.size(), {}, grounds});
    for (std::uint32_t from = 0; from < successors.size(); ++from) {
        for (std::uint32_t to = 0; to < successors.size(); ++to) {
            Draft arc{.isLazy = true};
            add(arc, 1, selects(successors[from], first, to));
            if (arc.terms.empty() && arc.limit == -1)
                tour.arcs.push_back({from, to, none});
            else if (arc.terms.size() == 1 && arc.terms[0].second == 1 && arc.limit == 0)
                tour.arcs.push_back({from, to, arc.terms[0].first});
            tour.grounds.insert(tour.grounds.end(), arc.grounds.begin(), arc.grounds.end());
        }
        tidy(tour.grounds);
    }
}

void RowWriter::writeDomains() {
    for (const auto& [var, encoding] : encodings_) {
        const Interval range = encoding.range;
        for (const Value sign : {1, -1}) {
            // Most counts look at one value of each variable, and never need this row.
            Draft one{.limit = sign, .grounds = groundsOf(var, range), .isLazy = true};
            addValues(one, sign, var, range);
            write(std::move(one),
                  {.role = Summation::Role::OneValue, .total = sign, .members = {var}});
            if (rows_.columnOf[var] == none)
                continue;
            Draft link{.limit = -sign * range.min, .grounds = groundsOf(var, range)};
            link.terms.emplace_back(rows_.columnOf[var], -sign);
            for (Value value = range.min + 1; value <= range.max; ++value)
                addValues(link, sign * (value - range.min), var, {value, value});
            write(std::move(link), {});
        }
    }
}

} // namespace frond::detail
