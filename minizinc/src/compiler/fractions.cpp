// The compiler writes one item to a line, and no space within a call.

#include "compiler/fractions.hpp"

#include "compiler/rational_sum.hpp"
#include "quote.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>
#include <sstream>
#include <utility>
#include <vector>

namespace frond::detail::minizinc {
namespace {

using Words = std::vector<std::string>;

/// The entries of a list that starts after `opener`.
Words listAt(std::string_view text, std::size_t opener) {
    Words entries(1);
    int depth = 0;
    for (const char c : text.substr(opener + 1)) {
        depth += c == '[' || c == '{' ? 1 : c == ']' || c == ')' || c == '}' ? -1 : 0;
        if (depth < 0)
            break;
        if (c == ',' && depth == 0)
            entries.emplace_back();
        else if (c != ' ')
            entries.back() += c;
    }
    std::erase(entries, "");
    return entries;
}

std::string wordAt(std::string_view text, std::size_t first) {
    text.remove_prefix(std::min(text.find_first_not_of(' ', first), text.size()));
    return {text.begin(), std::find_if_not(text.begin(), text.end(), isWordCharacter)};
}

std::optional<double> numberIn(std::string_view text) {
    double number = 0;
    const bool isNumber = !text.empty() && (isDigit(text.front()) || text.front() == '-') &&
                          std::from_chars(text.begin(), text.end(), number).ec == std::errc();
    return isNumber ? std::optional(number) : std::nullopt;
}

class Fractions {
public:
    /// Returns false for a line that has to do with floats, and so goes.
    bool keeps(const std::string& line) {
        const std::size_t colon = line.find(':');
        const std::string type = line.substr(0, colon);
        if (line.starts_with("constraint ")) {
            const std::string name = wordAt(line, line.find(' '));
            if (name.find("float") == std::string::npos && name != "frond_is_one")
                return true;
            addCall(name, listAt(line, line.find('(')));
        } else if (line.starts_with("array ") && type.ends_with(" float")) {
            arrays_[wordAt(line, colon + 1)] = listAt(line, line.find('[', line.rfind('=')));
        } else if (line.starts_with("var ") && isFloatType(type)) {
            addVariable(wordAt(line, colon + 1), type.substr(type.find(' ') + 1), line);
        } else {
            return true;
        }
        return false;
    }

    /// The items that take the place of those that went.
    std::string translation() {
        while (!pending_.empty())
            if (std::erase_if(pending_, [&](const Pending& call) { return translate(call); }) == 0)
                settleChoice();
        for (const auto& [name, min, max] : bounds_) {
            const RationalSum sum = known(name);
            const RationalSum whole = sum * RationalSum{.constant = sum.denominator};
            compare("le", limit(min, sum.denominator, -1) - whole, "");
            compare("le", whole - limit(max, sum.denominator, 1), "");
        }
        return std::exchange(items_, {});
    }

    /// Replaces a float in the solve item. Returns its denominator.
    Value translateGoal(std::string& item) {
        const std::size_t start = item.rfind(' ') + 1;
        const std::string goal = item.substr(start, item.find(';', start) - start);
        if (!values_.contains(goal) && goal.find('.') == std::string::npos)
            return 1;
        const RationalSum sum = known(goal);
        item.replace(start, goal.size(), numeratorOver(sum.denominator, sum));
        item.insert(0, std::exchange(items_, {}));
        return sum.denominator;
    }

private:
    /// A call, or `relation` between a sum of floats and 0, perhaps reified by `control`.
    struct Pending {
        std::string name;
        Words arguments;
        std::vector<RationalSum> factors{};
        std::string relation{};
        std::string control{};
    };
    struct Bounds {
        std::string name;
        double min;
        double max;
    };

    static bool isFloatType(std::string type) {
        if (const std::size_t dots = type.find(".."); dots != std::string::npos)
            type.erase(dots, 2);
        return type.ends_with("float") ||
               (type.find_first_of(".e") != std::string::npos && !type.starts_with("var set") &&
                type.find("..") == std::string::npos);
    }

    void addVariable(const std::string& name, const std::string& domain, const std::string& line) {
        if (const std::size_t equals = line.rfind("= "); equals != std::string::npos)
            addCall("float_eq", {name, line.substr(equals + 2, line.size() - equals - 3)});
        if (domain == "float")
            return;
        const std::size_t dots = domain.find("..");
        const std::optional<double> min = numberIn(domain.substr(0, dots));
        const std::optional<double> max = numberIn(domain.substr(dots + 2));
        if (dots == std::string::npos || !min || !max)
            throw NotExact();
        bounds_.push_back({name, *min, *max});
    }

    [[nodiscard]] Words entries(const std::string& array) const {
        const auto found = arrays_.find(array);
        return found == arrays_.end() ? listAt(array, 0) : found->second;
    }

    void addCall(std::string name, Words arguments) {
        Pending call;
        if (name.ends_with("_reif")) {
            name.resize(name.rfind('_'));
            call.control = arguments.back();
            arguments.pop_back();
        }
        const RationalSum one{.constant = 1};
        const RationalSum minusOne{.constant = -1};
        const std::string last = name.substr(name.rfind('_') + 1);
        if (name.starts_with("float_lin_")) {
            for (const std::string& factor : entries(arguments.at(0)))
                call.factors.push_back(known(factor));
            call.factors.push_back(minusOne);
            call.arguments = entries(arguments.at(1));
            call.arguments.push_back(arguments.at(2));
            call.relation = last;
        } else if (last == "eq" || last == "ne" || last == "le" || last == "lt") {
            call = {"", arguments, {one, minusOne}, last, call.control};
        } else if (call.control.empty() && last == "plus") {
            call = {"", arguments, {one, one, minusOne}, "eq"};
        } else if (call.control.empty()) {
            call = {name, arguments};
        } else {
            throw NotExact();
        }
        pending_.push_back(std::move(call));
    }

    [[nodiscard]] std::optional<RationalSum> valueOf(const std::string& word) const {
        if (const std::optional<double> number = numberIn(word))
            return RationalSum::of(*number);
        const auto found = values_.find(word);
        return found == values_.end() ? std::nullopt : std::optional(found->second);
    }

    [[nodiscard]] RationalSum known(const std::string& word) const {
        if (const std::optional<RationalSum> value = valueOf(word))
            return *value;
        throw NotExact();
    }

    /// The last whole number within a bound times `scale`, which the compiler may have rounded.
    static RationalSum limit(double bound, Value scale, double side) {
        const double scaled = side * bound * static_cast<double>(scale);
        const double whole = std::floor(scaled + std::min(0.25, 1e-9 + std::abs(scaled) * 1e-13));
        const auto most = static_cast<double>(maxValue);
        return {.constant = static_cast<Value>(side * std::clamp(whole, -most, most))};
    }

    void compare(const std::string& relation, const RationalSum& sum, const std::string& control) {
        std::string factors;
        std::string names;
        for (const auto& [name, factor] : sum.terms) {
            factors += (names.empty() ? "" : ",") + std::to_string(factor);
            names += (names.empty() ? "" : ",") + name;
        }
        items_ += "constraint int_lin_" + (relation == "lt" ? "le" : relation) +
                  (control.empty() ? "([" : "_reif([") + factors + "],[" + names + "]," +
                  std::to_string(-sum.constant - (relation == "lt" ? 1 : 0)) +
                  (control.empty() ? "" : ",") + control + ");\n";
    }

    RationalSum newOver(Value denominator) {
        const std::string name = "FROND_NUMERATOR_" + std::to_string(++numerators_);
        items_ += "var int: " + name + " :: var_is_introduced;\n";
        return {{{name, 1}}, 0, denominator};
    }

    /// An integer of the file that is `sum` times `denominator`.
    std::string numeratorOver(Value denominator, const RationalSum& sum) {
        const RationalSum whole = sum * RationalSum{.constant = denominator};
        if (whole.isConstant())
            return std::to_string(whole.constant);
        if (whole.constant == 0 && whole.terms.size() == 1 && whole.terms.begin()->second == 1)
            return whole.terms.begin()->first;
        const RationalSum numerator = newOver(1);
        compare("eq", whole - numerator, "");
        return numerator.terms.begin()->first;
    }

    void define(const std::string& word, const RationalSum& sum) {
        if (const std::optional<RationalSum> value = valueOf(word))
            compare("eq", sum - *value, "");
        else
            values_[word] = sum;
    }

    /// The sum of the terms that are known, and the places of the others.
    [[nodiscard]] std::pair<RationalSum, std::vector<std::size_t>>
    sumOf(const Pending& call) const {
        // In halves, so that a long sum is not copied once for each term.
        std::vector<RationalSum> parts(1);
        std::vector<std::size_t> unknown;
        for (std::size_t i = 0; i < call.arguments.size(); ++i) {
            if (const std::optional<RationalSum> value = valueOf(call.arguments[i]))
                parts.push_back(*value * call.factors.at(i));
            else
                unknown.push_back(i);
        }
        for (std::size_t next = 0; next + 1 < parts.size(); next += 2)
            parts.push_back(parts[next] + parts[next + 1]);
        return {parts.back(), unknown};
    }

    /// Returns false if it has to wait for a value.
    bool translate(const Pending& call) {
        const Words& words = call.arguments;
        if (!call.relation.empty()) {
            const auto [sum, unknown] = sumOf(call);
            const bool defines =
                unknown.size() == 1 && call.relation == "eq" && call.control.empty();
            if (unknown.empty())
                compare(call.relation, sum, call.control);
            else if (defines)
                define(words[unknown[0]],
                       (RationalSum() - sum) * call.factors[unknown[0]].inverse());
            return unknown.empty() || defines;
        }
        if (call.name == "frond_is_one")
            define(words.at(0), {.constant = 1});
        else if (call.name == "int2float")
            define(words.at(1),
                   numberIn(words[0]) ? known(words[0]) : RationalSum{{{words[0], 1}}});
        else if (call.name == "float_times" || call.name == "float_div")
            return translateProduct(call);
        else if (call.name.ends_with("_element"))
            return translateSelection("array_var_int_element(" + words.at(0) + ",[@],#)",
                                      entries(words.at(1)), words.at(2));
        else if (call.name == "array_float_minimum" || call.name == "array_float_maximum")
            return translateSelection("array_int" + call.name.substr(call.name.rfind('_')) +
                                          "(#,[@])",
                                      entries(words.at(1)), words.at(0));
        else if (call.name == "float_abs" || call.name == "float_min" || call.name == "float_max")
            return translateSelection("int" + call.name.substr(call.name.rfind('_')) + "(@,#)",
                                      {words.begin(), words.end() - 1}, words.back());
        else
            throw NotExact();
        return true;
    }

    bool translateProduct(const Pending& call) {
        const std::optional<RationalSum> a = valueOf(call.arguments.at(0));
        const std::optional<RationalSum> b = valueOf(call.arguments.at(1));
        const bool isQuotient = call.name == "float_div";
        if (!a || !b || (isQuotient && !b->isConstant()))
            return false;
        if (a->isConstant() || b->isConstant()) {
            define(call.arguments.at(2), isQuotient        ? *a * b->inverse()
                                         : b->isConstant() ? *a * *b
                                                           : *b * *a);
            return true;
        }
        const RationalSum product = newOver(exactProduct(a->denominator, b->denominator));
        const std::string first = numeratorOver(a->denominator, *a);
        const std::string second = numeratorOver(b->denominator, *b);
        items_ += "constraint int_times(" + first + ',' + second + ',' +
                  product.terms.begin()->first + ");\n";
        define(call.arguments.at(2), product);
        return true;
    }

    /// For a function that scales with its inputs. In `pattern` they are `@`, and its result `#`.
    bool translateSelection(std::string pattern, const Words& inputs, const std::string& result) {
        Value denominator = 1;
        for (const std::string& input : inputs) {
            const std::optional<RationalSum> value = valueOf(input);
            if (!value)
                return false;
            denominator = commonMultiple(denominator, value->denominator);
        }
        std::string list;
        for (const std::string& input : inputs)
            list += (list.empty() ? "" : ",") + numeratorOver(denominator, known(input));
        const RationalSum selected = newOver(denominator);
        pattern.replace(pattern.find('#'), 1, selected.terms.begin()->first);
        items_ += "constraint " + pattern.replace(pattern.find('@'), 1, list) + ";\n";
        define(result, selected);
        return true;
    }

    /// The result of an `if` equals one of its branches, each under a condition. Gives each such
    /// variable a denominator that suits them all, once no branch is unknown.
    void settleChoice() {
        std::map<std::string, Value> denominators;
        std::set<std::string> notReady;
        for (const Pending& call : pending_) {
            if (call.relation.empty())
                notReady.insert(call.name.ends_with("imum") ? call.arguments.front()
                                                            : call.arguments.back());
            if (call.relation != "eq")
                continue;
            const auto [sum, unknown] = sumOf(call);
            for (const std::size_t i : unknown) {
                const std::string& name = call.arguments[i];
                // An equation that holds outright defines its last variable from the others.
                if (unknown.size() > 1 && (!call.control.empty() || i == unknown.back()))
                    notReady.insert(name);
                if (unknown.size() > 1)
                    continue;
                Value& denominator = denominators.try_emplace(name, 1).first->second;
                denominator =
                    commonMultiple(denominator, (sum * call.factors[i].inverse()).denominator);
            }
        }
        std::erase_if(denominators,
                      [&](const auto& each) { return notReady.contains(each.first); });
        if (denominators.empty())
            throw NotExact();
        for (const auto& [name, denominator] : denominators)
            values_[name] = newOver(denominator);
    }

    std::map<std::string, Words> arrays_;
    std::map<std::string, RationalSum> values_;
    std::vector<Pending> pending_;
    std::vector<Bounds> bounds_;
    std::string items_;
    std::size_t numerators_ = 0;
};

} // namespace

std::optional<Value> clearFractions(std::string& flat) {
    if (flat.find("float") == std::string::npos)
        return 1;
    try {
        Fractions fractions;
        std::string whole;
        std::string line;
        for (std::istringstream lines(flat);
             std::getline(lines, line) && !line.starts_with("solve ");)
            if (fractions.keeps(line))
                whole += line + '\n';
        whole += fractions.translation();
        const Value denominator = fractions.translateGoal(line);
        flat = whole + line + '\n';
        return denominator;
    } catch (const NotExact&) {
        return {};
    } catch (const std::out_of_range&) {
        return {}; // A call with too few arguments, which the parser reports.
    }
}

} // namespace frond::detail::minizinc
