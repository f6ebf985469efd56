#include "proof_checker.hpp"

#include <algorithm>
#include <set>
#include <sstream>
#include <stdexcept>

namespace frond::test {

namespace {

/// For each tuple of the declared domains, whether something holds of it.
using Truth = std::vector<bool>;

/// Reads `A or B`, `not (A)`, `x in 1..3`, `contradiction` and comparisons of sums.
class FactReader {
public:
    FactReader(const std::string& text, const std::vector<Values>& tuples) : tuples_(tuples) {
        std::string spaced;
        for (const char each : text)
            spaced += each == '(' || each == ')' ? std::string{' ', each, ' '} : std::string{each};
        std::istringstream in(spaced);
        for (std::string word; in >> word;)
            words_.push_back(word);
    }

    Truth read() {
        Truth truth = disjunction();
        if (next_ != words_.size())
            throw std::runtime_error("cannot read " + words_[next_]);
        return truth;
    }

private:
    bool accept(const char* word) {
        return next_ < words_.size() && words_[next_] == word && ++next_ > 0;
    }

    Truth disjunction() {
        Truth truth = atom();
        while (accept("or")) {
            const Truth other = atom();
            for (std::size_t i = 0; i < truth.size(); ++i)
                truth[i] = truth[i] || other[i];
        }
        return truth;
    }

    Truth atom() {
        Truth truth(tuples_.size());
        if (accept("contradiction"))
            return truth;
        if (accept("not") && accept("(")) {
            truth = disjunction();
            truth.flip();
            accept(")");
            return truth;
        }
        const Values left = sum();
        const std::string relation = words_.at(next_++);
        if (relation == "in") {
            const std::string range = words_.at(next_++);
            for (std::size_t i = 0; i < truth.size(); ++i)
                truth[i] = std::stoll(range) <= left[i] &&
                           left[i] <= std::stoll(range.substr(range.find("..") + 2));
            return truth;
        }
        const Values right = sum();
        const std::map<std::string, std::string> signs{{"==", "0"},  {"!=", "-+"}, {"<", "-"},
                                                       {"<=", "-0"}, {">", "+"},   {">=", "0+"}};
        for (std::size_t i = 0; i < truth.size(); ++i)
            truth[i] = signs.at(relation).find(left[i] < right[i]   ? '-'
                                               : left[i] > right[i] ? '+'
                                                                    : '0') != std::string::npos;
        return truth;
    }

    Values sum() {
        Values total(tuples_.size());
        for (Value sign = 1; sign != 0; sign = accept("+") ? 1 : accept("-") ? -1 : 0) {
            std::string word = words_.at(next_++);
            if (accept("*")) {
                sign *= std::stoll(word);
                word = words_.at(next_++);
            }
            for (std::size_t i = 0; i < total.size(); ++i)
                total[i] += sign * (word[0] == 'x' ? tuples_[i].at(std::stoul(word.substr(1)))
                                                   : std::stoll(word));
        }
        return total;
    }

    const std::vector<Values>& tuples_;
    std::vector<std::string> words_;
    std::size_t next_ = 0;
};

class ProofChecker {
public:
    ProofChecker(const std::vector<Step>& steps, const Domains& domains,
                 const std::vector<Rule>& rules)
        : steps_(steps), rules_(rules), tuples_(tuplesOf(domains)) {}

    std::string faultOf(const std::string& claim) {
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            truths_.push_back(FactReader(steps_[i].fact, tuples_).read());
            open_.emplace_back();
            if (const std::string fault = faultOfStep(i); !fault.empty())
                return "step " + std::to_string(i + 1) + ' ' + fault;
        }
        if (steps_.empty() || !open_.back().empty())
            return "a supposition is not closed";
        for (std::size_t i = 0; i + 1 < steps_.size(); ++i)
            if (!used_.contains(i))
                return "step " + std::to_string(i + 1) + " is not used";
        const Truth claimed = FactReader(claim, tuples_).read();
        for (std::size_t i = 0; i < tuples_.size(); ++i)
            if (truths_.back()[i] && !claimed[i])
                return "the last step is not the claim";
        return "";
    }

private:
    std::string faultOfStep(std::size_t index) {
        const Step& step = steps_[index];
        for (const std::size_t premise : step.premises) {
            if (premise >= index)
                return "uses a later one";
            used_.insert(premise);
            open_[index].insert(open_[premise].begin(), open_[premise].end());
        }
        if (step.kind == Step::Kind::Conclusion)
            return faultOfConclusion(index);
        if (!step.discharges.empty())
            return "closes a supposition, but is no conclusion";
        if (step.kind == Step::Kind::Supposition)
            return open_[index].insert(index), "";
        Value missing = 0;
        for (const Step::Total& total : step.totals)
            missing += total.relation == Relation::AtLeast ? total.value : -total.value;
        if (!step.totals.empty() && missing <= 0)
            return "has totals that show no shortage";
        for (std::size_t i = 0; i < tuples_.size(); ++i)
            if (!truths_[index][i] &&
                std::all_of(step.premises.begin(), step.premises.end(),
                            [&](std::size_t premise) { return truths_[premise][i]; }) &&
                std::all_of(step.constraints.begin(), step.constraints.end(),
                            [&](std::size_t rule) { return rules_.at(rule).holds(tuples_[i]); }))
                return "does not follow: " + text(tuples_[i]);
        return "";
    }

    std::string faultOfConclusion(std::size_t index) {
        const Step& step = steps_[index];
        if (step.discharges.empty() || step.premises.size() != 1 ||
            steps_[step.premises[0]].fact != "contradiction")
            return "concludes from no contradiction";
        for (const std::size_t closed : step.discharges) {
            if (closed >= index || steps_[closed].kind != Step::Kind::Supposition)
                return "closes what is no supposition";
            used_.insert(closed);
            open_[index].erase(closed);
        }
        for (std::size_t i = 0; i < tuples_.size(); ++i)
            if (truths_[index][i] ==
                std::all_of(step.discharges.begin(), step.discharges.end(),
                            [&](std::size_t closed) { return truths_[closed][i]; }))
                return "is not the negation of its suppositions";
        return "";
    }

    const std::vector<Step>& steps_;
    const std::vector<Rule>& rules_;
    std::vector<Values> tuples_;
    std::vector<Truth> truths_;
    /// For each step, the suppositions that it rests on.
    std::vector<std::set<std::size_t>> open_;
    std::set<std::size_t> used_;
};

} // namespace

std::string faultOfProof(const std::vector<Step>& steps, const Domains& domains,
                         const std::vector<Rule>& rules, const std::string& claim) {
    return ProofChecker(steps, domains, rules).faultOf(claim);
}

std::string repeatedSupposition(const std::vector<Step>& steps, const Domains& domains) {
    const std::vector<Values> tuples = tuplesOf(domains);
    const auto variablesOf = [&](std::size_t index) {
        const std::string& fact = steps[index].fact;
        std::set<std::string> names;
        for (auto at = fact.find('x'); at != std::string::npos; at = fact.find('x', at + 1))
            names.insert(fact.substr(at, 2));
        return names;
    };
    for (const Step& step : steps)
        for (const std::size_t strong : step.discharges)
            for (const std::size_t weak : step.discharges)
                if (strong != weak && variablesOf(strong) == variablesOf(weak) &&
                    std::ranges::equal(FactReader(steps[strong].fact, tuples).read(),
                                       FactReader(steps[weak].fact, tuples).read(),
                                       [](bool a, bool b) { return !a || b; }))
                    return steps[weak].fact + " beside " + steps[strong].fact;
    return "";
}

} // namespace frond::test
