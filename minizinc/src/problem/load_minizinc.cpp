// From the user's files, through drafts and the compiler, to a model and its judge.

#include "compiler/faults.hpp"
#include "problem/flat_model.hpp"
#include "problem/grounds.hpp"
#include "problem/movable_limits.hpp"
#include "problem/user_variables.hpp"
#include "quote.hpp"

#include <frond/flatzinc.hpp>
#include <frond/linear.hpp>

#include <charconv>
#include <future>
#include <span>

namespace frond {
namespace detail::minizinc {
namespace {

using Markers = Workshop::Markers;

/// Adds as many of the candidates to `admitted` as still `works`, by halving.
void admit(std::span<const std::size_t> candidates, Numbers& admitted,
           const std::function<bool()>& works) {
    admitted.insert(candidates.begin(), candidates.end());
    if (candidates.empty() || works())
        return;
    for (const std::size_t each : candidates)
        admitted.erase(each);
    if (candidates.size() > 1) {
        admit(candidates.first(candidates.size() / 2), admitted, works);
        admit(candidates.subspan(candidates.size() / 2), admitted, works);
    }
}

std::vector<std::size_t> listOfNumbers(const Numbers& numbers) {
    return {numbers.begin(), numbers.end()};
}

std::optional<Value> integerIn(const std::string& text) {
    Value value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && *end == '\0' ? std::optional(value) : std::nullopt;
}

class Loading {
public:
    Loading(const std::vector<std::string>& paths, const MiniZincOptions& options)
        : limits_(options.timeLimit, options.stopToken),
          workshop_(std::make_unique<Workshop>(paths, options, limits_)) {}

    /// Throws `Stopped`.
    MiniZincProblem load() {
        if (!compileAtOnce()) {
            workshop_->checkAsWritten(limits_);
            while (!compileWithCare())
                continue;
        }
        return assemble();
    }

private:
    /// An instance that is not yet part of the model.
    struct Found {
        Instance instance;
        std::vector<std::string> words;
        flatzinc::Expr on{};
        Part alone{};
    };

    [[nodiscard]] Numbers retractableItems() const {
        Numbers items;
        for (std::size_t item = 0; item < workshop_->outline().constraints().size(); ++item)
            if (!workshop_->permanentItems.contains(item))
                items.insert(item);
        return items;
    }

    [[nodiscard]] bool declarationsConflict() const {
        return declarations_->compilation().isInconsistent;
    }

    /// The usual case: two compilations, side by side.
    bool compileAtOnce() {
        std::future<Part> declarations =
            std::async(std::launch::async | std::launch::deferred,
                       [&] { return workshop_->plain({}, Markers::Names, limits_); });
        base_ = workshop_->switched(retractableItems(), limits_);
        declarations_ = declarations.get();
        if (declarations_ && declarationsConflict())
            base_ = declarations_;
        if (declarations_ && base_)
            found_ = instancesOf(*base_);
        return declarations_ && base_;
    }

    /// Returns false if it has to start again, with more permanent items.
    bool compileWithCare() {
        found_.clear();
        if (!compileDeclarations())
            return false;
        if (declarationsConflict()) {
            base_ = declarations_;
            return true;
        }
        const Numbers items = retractableItems();
        Numbers switched;
        base_ = declarations_;
        admit(listOfNumbers(items), switched, [&] {
            const Part part = workshop_->switched(switched, limits_);
            base_ = part ? part : base_;
            return part != nullptr;
        });
        found_ = instancesOf(*base_);
        for (const std::size_t item : items)
            if (!switched.contains(item) && !compileAlone(item)) {
                keepWhatIsNeededFor({item});
                return false;
            }
        std::stable_sort(found_.begin(), found_.end(), [](const Found& a, const Found& b) {
            return a.instance.item < b.instance.item;
        });
        return true;
    }

    /// A variable whose marker does not compile goes without a name.
    bool compileDeclarations() {
        const auto compiles = [&] {
            const Part part = workshop_->plain({}, Markers::Names, limits_);
            declarations_ = part ? part : declarations_;
            return part != nullptr;
        };
        if (compiles())
            return true;
        const Numbers strands = std::exchange(workshop_->markedStrands, {});
        if (compiles()) {
            admit(listOfNumbers(strands), workshop_->markedStrands, compiles);
            return true;
        }
        workshop_->markedStrands = strands;
        keepWhatIsNeededFor({});
        return false;
    }

    /// For an item that takes no switch: instance by instance if they are few, and else as a whole.
    bool compileAlone(std::size_t item) {
        constexpr std::size_t mostInstances = 30;
        const Part list = workshop_->listed(item, limits_);
        std::vector<Found> instances = list ? instancesOf(*list) : std::vector<Found>();
        if (instances.empty() || instances.size() > mostInstances)
            instances = {{{item}, {}}};
        for (Found& each : instances) {
            Selection selection{{item}};
            if (instances.size() > 1 && each.instance.site)
                selection = {.instances = {{*each.instance.site, {each.instance.key}}}};
            each.alone = workshop_->plain(selection, Markers::Variables, limits_);
            if (!each.alone)
                return false;
            found_.push_back(std::move(each));
        }
        return true;
    }

    /// The last resort, for items that compile only with bounds that others give: those others
    /// become permanent.
    void keepWhatIsNeededFor(const Numbers& needy) {
        Numbers others = retractableItems();
        std::erase_if(others, [&](std::size_t item) { return needy.contains(item); });
        Numbers dropped;
        admit(listOfNumbers(others), dropped, [&] {
            Selection rest{retractableItems()};
            std::erase_if(rest.items, [&](std::size_t item) { return dropped.contains(item); });
            return workshop_->plain(rest, Markers::None, limits_) != nullptr;
        });
        std::erase_if(others, [&](std::size_t item) { return dropped.contains(item); });
        if (others.empty() && needy.empty())
            throw InputError(workshop_->project().files().all().front().source.name, 0,
                             "MiniZinc compiles this model, but not in the form that explaining "
                             "needs");
        const Numbers& kept = others.empty() ? needy : others;
        workshop_->permanentItems.insert(kept.begin(), kept.end());
    }

    [[nodiscard]] std::vector<Found> instancesOf(const FlatPart& part) const {
        std::vector<Found> instances;
        std::set<std::pair<std::size_t, std::string>> seen;
        for (const FlatPart::Switch& each : part.switches())
            if (std::string key = workshop_->keyOf(each); seen.emplace(each.site, key).second)
                instances.push_back(
                    {{workshop_->drafts().sites().at(each.site).item, each.site, std::move(key)},
                     each.words,
                     each.on});
        return instances;
    }

    [[nodiscard]] Passage passageOf(const Found& found, const MiniZincProblem& problem) const {
        const Outline& outline = workshop_->outline();
        const std::optional<Site> whole =
            found.instance.site ? std::nullopt
                                : std::optional(wholeItem(outline, found.instance.item));
        const Site& site =
            whole ? *whole : workshop_->drafts().sites()[found.instance.site.value_or(0)];
        Passage passage{
            {.text = site.text, .file = workshop_->nameOf(site.whole), .line = site.line},
            outline.tokens(site.whole).line(site.whole.span.end - 1)};
        if (whole) {
            passage.citation.name = printable(site.name.substr(1, site.name.size() - 2));
            return passage;
        }
        std::size_t next = 0;
        const auto word = [&] { return printable(found.words.at(next++)); };
        passage.citation.name = word();
        std::string& instance = passage.citation.instance;
        for (const Shown& loop : site.loops) {
            const std::string text = word();
            if (text.empty())
                continue;
            instance += (instance.empty() ? "" : ", ") + loop.name + " = " + text;
            const auto member = problem.constants.find(text);
            passage.loops.push_back(
                {loop.name, text,
                 member == problem.constants.end() ? integerIn(text) : member->second});
        }
        for (const Shown& parameter : site.parameters)
            if (const std::optional<Value> value = integerIn(word()))
                passage.parameters.emplace_back(parameter.name, *value);
        return passage;
    }

    static std::vector<Limit> limitsIn(const Found& found, const Drafts& drafts,
                                       const MovableLimits& limits) {
        if (found.alone || !found.instance.site)
            return {};
        const std::optional<Site::Bound>& bound = drafts.sites()[*found.instance.site].bound;
        const std::optional<Value> written = integerIn(found.words.back());
        return bound && written ? limits.of(found.on, *bound, *written) : std::vector<Limit>();
    }

    MiniZincProblem assemble() {
        MiniZincProblem problem;
        ModelState& state = Access::state(problem.model);
        Glossary& glossary = *state.glossary;
        const Workshop& workshop = *workshop_;
        Census census = declareUserVariables(*declarations_, workshop.drafts().strands(), problem);
        std::vector<Passage> passages;
        for (const Found& each : found_)
            passages.push_back(passageOf(each, problem));

        std::vector<ConstraintId> ids;
        const auto judge = std::make_shared<Judge>(state, std::move(workshop_), std::move(census));
        for (std::size_t i = 0; i < found_.size(); ++i) {
            Instance& instance = found_[i].instance;
            instance.on = problem.model.boolVar();
            glossary.auxiliary.insert(Access::id(instance.on));
            const ConstraintId id = problem.model.post(instance.on == 1, passages[i].citation.name);
            glossary.passages[Access::serial(id)] = std::move(passages[i]);
            judge->add(id, instance, found_[i].alone);
            ids.push_back(id);
        }
        try {
            const MovableLimits limits(*base_, judge->start(base_));
            for (std::size_t i = 0; i < found_.size(); ++i)
                if (!judge->isSuspect(Access::owner(ids[i])))
                    glossary.passages[Access::serial(ids[i])].limits =
                        limitsIn(found_[i], workshop.drafts(), limits);
        } catch (const Error& fault) {
            throw InputError(base_->compilation().flat.name, 0, fault.what());
        }
        state.referee = judge;
        glossary.findGrounds = [judge = judge.get()](auto&&... arguments) {
            return findGrounds(*judge, arguments...);
        };

        for (const UserFile& file : workshop.project().files().all())
            if (!file.isData())
                glossary.sources[file.source.name] = file.source.text;
        problem.warnings = workshop.project().files().warnings();
        for (const std::size_t item : workshop.permanentItems) {
            const Stretch at = workshop.outline().constraints()[item];
            problem.warnings.push_back(
                workshop.nameOf(at) + ':' +
                std::to_string(workshop.outline().tokens(at).line(at.span.first)) +
                ": the model compiles only while this constraint is certain to hold, so it counts "
                "as permanent");
        }
        return problem;
    }

    Limits limits_;
    std::unique_ptr<Workshop> workshop_;
    /// The model with no constraint, which says what the user's variables are.
    Part declarations_;
    Part base_;
    std::vector<Found> found_;
};

} // namespace
} // namespace detail::minizinc

std::optional<MiniZincProblem> loadMiniZinc(const std::vector<std::string>& paths,
                                            const MiniZincOptions& options) {
    using namespace detail::minizinc;
    if (paths.empty())
        throw Error("loadMiniZinc needs a model file");
    if (paths.size() == 1 && extensionOf(paths.front()) == ".fzn") {
        const Source source = readSource(paths.front(), {options.encoding, maxFlatZincBytes});
        MiniZincProblem loaded = loadPlain(source);
        if (source.guessedEncoding)
            loaded.warnings.push_back(guessWarning(source));
        return loaded;
    }
    try {
        return Loading(paths, options).load();
    } catch (const Stopped&) {
        return std::nullopt;
    }
}

} // namespace frond
