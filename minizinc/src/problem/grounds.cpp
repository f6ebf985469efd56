// The compiler simplifies by domains and definitions, so a proof does not show which it used. It is
// made again, with the declarations under switches (source/loosening.hpp). One that takes no switch
// is cited if the text of the proof leads to it, and so are all if the proof cannot be made.

#include "problem/grounds.hpp"

#include "compiler/undefined.hpp"
#include "quote.hpp"
#include "source/loosening.hpp"

#include <frond/linear.hpp>
#include <frond/why.hpp>

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

using CitedKind = CitedDeclaration::Kind;

class GroundsFinder {
public:
    GroundsFinder(const Judge& judge, const std::vector<Owner>& core,
                  const std::optional<Constraint>& supposed, const Limits& limits)
        : judge_(judge), workshop_(judge.workshop()), outline_(workshop_.outline()),
          limits_(limits), selection_(judge.selectionOf(core)), extras_(judge.extrasOf(core)),
          standsAlone_(core.empty()) {
        std::vector<const Source*> data;
        for (const UserFile& file : workshop_.project().files().all())
            data.push_back(file.isData() ? &file.source : nullptr);
        values_ = valuesOfVariables(outline_, data);
        if (supposed)
            extras_.push_back(Access::definition(*supposed));
        noteMentions(supposed);
    }

    Grounds find() {
        try {
            // A decomposition may need the bounds of its variables.
            if (!prove(enumerated()))
                prove(reached_);
        } catch (const Stopped&) {
            loosening_ = {};
        }
        followText();
        Grounds grounds;
        for (std::size_t i = 0; i < outline_.variables().size(); ++i) {
            citeDomain(i, grounds);
            citeValue(i, grounds);
        }
        if (const std::optional<Stretch> goal = outline_.objective(); goal && usesObjective_)
            grounds.declarations.push_back({CitedKind::Objective, citationAt(*goal)});
        noteUndefined(grounds);
        return grounds;
    }

private:
    /// The words of a switch.
    struct Used {
        std::string name;
        std::string constant;
    };

    void reach(Stretch at) { reached_.merge(outline_.mentionedBy(at)); }

    [[nodiscard]] std::size_t declarationOf(const VariableKey& key) const {
        return workshop_.drafts().strands()[static_cast<std::size_t>(key.strand)].declaration;
    }

    void noteMentions(const std::optional<Constraint>& supposed) {
        items_ = selection_.items;
        for (const std::size_t site : selection_.sites)
            items_.insert(workshop_.drafts().sites()[site].item);
        for (const auto& each : selection_.instances)
            items_.insert(workshop_.drafts().sites()[each.first].item);
        for (const std::size_t item : items_)
            reach(outline_.constraints()[item]);

        const Census& census = judge_.census();
        ScratchModel probe(nullptr, judge_.state(), census);
        probe.adopt(extras_);
        for (const auto& each : probe.counterparts()) {
            const auto key = census.keyOf.find(each.first);
            if (key != census.keyOf.end() && key->second == VariableKey())
                usesObjective_ = true;
            else if (key != census.keyOf.end())
                reached_.insert(declarationOf(key->second));
        }
        // The objective may be one of the user's variables.
        const std::optional<Condition> bound =
            supposed ? definitionOf(*supposed).asCondition() : std::nullopt;
        if (const auto goal = census.variables.find({});
            bound && goal != census.variables.end() && bound->variable.sameAs(goal->second))
            usesObjective_ |=
                bound->relation == Relation::AtLeast || bound->relation == Relation::AtMost;
    }

    /// The declarations whose values have names.
    [[nodiscard]] Numbers enumerated() const {
        Numbers declarations;
        for (const auto& [key, variable] : judge_.census().variables)
            if (key != VariableKey() &&
                judge_.state().engine.variables().hasValueNames(Access::id(variable)))
                declarations.insert(declarationOf(key));
        return declarations;
    }

    /// Returns false if the model does not compile without those domains.
    bool prove(Numbers fixedDomains) {
        fixedDomains.merge(enumerated());
        loosening_ = loosen(outline_, values_, fixedDomains, usesObjective_);
        const bool objectiveHasSwitch = outline_.objective() && !usesObjective_;
        if (loosening_.domains.empty() && loosening_.values.empty() && !objectiveHasSwitch)
            return true;
        const Part part = workshop_.plain(
            selection_, extras_.empty() ? Workshop::Markers::None : Workshop::Markers::Variables,
            limits_, loosening_.edits);
        if (!part || !blameSwitches(part)) {
            loosening_ = {};
            usesObjective_ |= objectiveHasSwitch && standsAlone_ && part;
        }
        return part != nullptr;
    }

    bool blameSwitches(const Part& part) {
        // Without its domain a variable has no bounds, and a trial may take for ever.
        const Limits::Seconds patience(standsAlone_ ? 10 : 2);
        constexpr std::size_t mostToShrink = 40;
        const Limits limits(std::min(patience, limits_.timeLeft().value_or(patience)),
                            limits_.stopToken());
        std::optional<ScratchModel> scratch;
        std::map<ConstraintId, const FlatPart::Switch*> switches;
        try {
            Model& model = scratch.emplace(part, judge_.state(), judge_.census()).model();
            for (const auto& extra : extras_)
                model.postPermanent(Access::makeConstraint(extra));
            for (const FlatPart::Switch& each : part->switches())
                switches[model.post(scratch->variableOf(each.on) == 1)] = &each;
        } catch (const Error&) {
            return false;
        }
        const auto ask = [&](Effort effort) {
            return whyInfeasible(scratch->model(), {effort, limits.timeLeft(), limits.stopToken()});
        };
        Explanation proof = ask(Effort::Proved);
        if (proof.holds() && (standsAlone_ || proof.constraints().size() <= mostToShrink))
            if (Explanation smaller = ask(Effort::Minimal); smaller.holds())
                proof = std::move(smaller);
        for (const ConstraintId& id : proof.constraints()) {
            const FlatPart::Switch& each = *switches.at(id);
            if (each.site == loosening_.objectiveSite)
                usesObjective_ = true;
            else
                used_[each.site].push_back(
                    {printable(each.words.at(0)), printable(each.words.at(1))});
        }
        return proof.holds();
    }

    /// Whether a declaration's value holds in the proof with no switch.
    [[nodiscard]] bool hasFixedValue(std::size_t i) const {
        return values_.contains(i) && !loosening_.values.contains(i);
    }

    /// Extends `reached_` to all that the proof can have touched.
    void followText() {
        const std::vector<Declared>& variables = outline_.variables();
        if (const std::optional<Stretch> goal = outline_.objective(); goal && usesObjective_)
            reach(*goal);
        for (const auto& each : used_) {
            const std::size_t i = each.first / 2;
            reached_.insert(i);
            if (each.first % 2 == 1 && variables[i].value)
                reach(*variables[i].value);
        }
        // With nothing to start from, the cause is among those that took no switch.
        for (std::size_t i = 0;
             i < variables.size() && standsAlone_ && used_.empty() && extras_.empty(); ++i)
            reached_.insert(i);
        for (std::size_t before = 0; before != reached_.size();) {
            before = reached_.size();
            for (std::size_t i = 0; i < variables.size(); ++i) {
                if (!hasFixedValue(i) || !variables[i].value)
                    continue;
                Numbers joined = outline_.mentionedBy(*variables[i].value);
                joined.insert(i);
                if (std::any_of(joined.begin(), joined.end(),
                                [&](std::size_t each) { return reached_.contains(each); }))
                    reached_.merge(joined);
            }
        }
    }

    [[nodiscard]] Citation citationAt(Stretch at) const {
        return {.text = printable(outline_.spell(at)),
                .file = workshop_.nameOf(at),
                .line = outline_.tokens(at).line(at.span.first)};
    }

    /// With no names, it is about all the entries of the declaration.
    [[nodiscard]] CitedDeclaration cited(CitedKind kind, std::size_t declaration, Citation citation,
                                         std::vector<std::string> names) {
        constexpr std::size_t mostListed = 4;
        if (named_.empty())
            for (const auto& [key, variable] : judge_.census().variables)
                if (key != VariableKey())
                    named_[declarationOf(key)].emplace_back(judge_.census().names.at(key),
                                                            variable);
        const auto& entries = named_[declaration];
        const std::string& whole = outline_.variables()[declaration].name;
        const std::set<std::string> wanted(names.begin(), names.end());
        CitedDeclaration result{kind, std::move(citation), {}, std::move(names)};
        for (const auto& [name, variable] : entries) {
            if (wanted.empty())
                result.variableNames.push_back(name);
            if (wanted.empty() || wanted.contains(name))
                result.variables.push_back(variable);
        }
        std::string& title = result.citation.name;
        if (wanted.empty() || (wanted.size() == entries.size() && kind != CitedKind::GivenValue))
            title = printable(whole);
        else if (wanted.size() > mostListed)
            title = std::to_string(wanted.size()) + " entries of " + printable(whole);
        else
            for (const std::string& name : result.variableNames)
                title += (title.empty() ? "" : ", ") + name;
        return result;
    }

    void citeDomain(std::size_t i, Grounds& grounds) {
        const Declared& declared = outline_.variables()[i];
        const Shape& entry = declared.shape.entry();
        const std::vector<Used>& used = used_[2 * i];
        const bool hasDomain = !entry.domain.empty() || !entry.parts.empty() ||
                               outline_.tokens(declared.item).contains(declared.type, "in");
        const bool isWritten = !outline_.tokens(declared.item).contains(declared.type, "any");
        if (loosening_.domains.contains(i) ? used.empty()
                                           : !hasDomain || !isWritten || !reached_.contains(i))
            return;
        Citation citation = citationAt({declared.item.file, declared.type});
        if (!entry.domain.empty())
            citation.text = (entry.isSet        ? "set of "
                             : entry.isOptional ? "opt "
                                                : "") +
                            printable(entry.domain);
        std::vector<std::string> names;
        names.reserve(used.size());
        for (const Used& each : used)
            names.push_back(each.name);
        if (!used.empty())
            citation.text += remarkOnDomain(citation.text, used.front().constant);
        grounds.declarations.push_back(cited(CitedKind::Domain, i, citation, std::move(names)));
    }

    static std::string remarkOnDomain(std::string written, const std::string& value) {
        constexpr std::size_t longest = 80;
        std::erase(written, ' ');
        char* end = nullptr;
        const Value min = std::strtoll(value.c_str(), &end, 10);
        const bool isEmpty =
            value == "{}" || (std::string_view(end).starts_with("..") && end[2] != 'i' &&
                              std::strtoll(end + 2, nullptr, 10) < min);
        if (written == value)
            return isEmpty ? ", which is empty" : "";
        return (isEmpty ? ", which is empty: " : ", which is ") + shortened(value, longest);
    }

    /// Some compilers show a variable of an enumeration as a number.
    [[nodiscard]] std::string valueName(std::size_t declaration, const std::string& shown) const {
        const auto& variables = judge_.census().variables;
        const auto entry = std::find_if(variables.begin(), variables.end(), [&](const auto& each) {
            return each.first != VariableKey() && declarationOf(each.first) == declaration;
        });
        const Shape& type = outline_.variables()[declaration].shape.entry();
        if (shown.empty() || !isDigit(shown.front()) || entry == variables.end() || type.isOptional)
            return shown;
        return judge_.state().engine.variables().valueName(
            Access::id(entry->second), std::strtoll(shown.c_str(), nullptr, 10));
    }

    void citeValue(std::size_t i, Grounds& grounds) {
        constexpr std::size_t longest = 200;
        const std::vector<Used>& used = used_[2 * i + 1];
        if (!values_.contains(i) || (hasFixedValue(i) ? !reached_.contains(i) : used.empty()))
            return;
        const Assigned& value = values_.at(i);
        Citation citation{.file = workshop_.nameOf({value.file, {}}), .line = value.line};
        std::vector<std::string> defined;
        bool hasClue = false;
        for (const Used& each : used) {
            hasClue |= !each.constant.empty();
            citation.text = each.name + " = " + valueName(i, each.constant);
            if (!each.constant.empty())
                grounds.declarations.push_back(
                    cited(CitedKind::GivenValue, i, citation, {each.name}));
            else if (!each.name.empty())
                defined.push_back(each.name);
        }
        citation.text = shortened(value.text, longest);
        if (!defined.empty() || !hasClue)
            grounds.declarations.push_back(
                cited(CitedKind::Definition, i, citation, std::move(defined)));
    }

    /// Only what lies within a blamed item or a cited declaration.
    void noteUndefined(Grounds& grounds) const {
        std::vector<Stretch> blamed;
        for (const std::size_t item : items_)
            blamed.push_back(outline_.constraints()[item]);
        for (const std::size_t i : reached_)
            blamed.push_back(outline_.variables()[i].value.value_or(outline_.variables()[i].item));
        if (const std::optional<Stretch> goal = outline_.objective(); goal && usesObjective_)
            blamed.push_back(*goal);
        for (const Undefined& each :
             undefinedIn(judge_.lastMessages(), workshop_.project().files())) {
            const bool isBlamed = std::any_of(blamed.begin(), blamed.end(), [&](Stretch at) {
                const Tokens& tokens = outline_.tokens(at);
                return at.file == each.file && tokens.line(at.span.first) <= each.line &&
                       each.line <= tokens.line(at.span.end - 1);
            });
            std::string text = workshop_.nameOf({each.file, {}}) + ':' + std::to_string(each.line) +
                               ": " + each.cause;
            std::vector<std::string>& all = grounds.undefined;
            if ((isBlamed || standsAlone_) && std::find(all.begin(), all.end(), text) == all.end())
                all.push_back(std::move(text));
        }
    }

    const Judge& judge_;
    const Workshop& workshop_;
    const Outline& outline_;
    const Limits& limits_;
    Selection selection_;
    ScratchModel::Definitions extras_;
    /// Whether no constraint is blamed.
    bool standsAlone_;
    std::map<std::size_t, Assigned> values_;

    Numbers items_;
    /// The declarations that the text of the proof leads to.
    Numbers reached_;
    bool usesObjective_ = false;
    Loosening loosening_;
    /// By site.
    std::map<std::size_t, std::vector<Used>> used_;
    /// By declaration.
    std::map<std::size_t, std::vector<std::pair<std::string, IntVar>>> named_;
};

} // namespace

Grounds findGrounds(const Judge& judge, const std::vector<Owner>& core,
                    const std::optional<Constraint>& supposed, const Limits& limits) {
    return GroundsFinder(judge, core, supposed, limits).find();
}

} // namespace frond::detail::minizinc
