#include "open_shop_command.hpp"

#include "common/console.hpp"
#include "common/interrupts.hpp"
#include "common/json.hpp"
#include "common/output_file.hpp"
#include "common/progress.hpp"
#include "model_files.hpp"

#include <frond/gantt.hpp>
#include <frond/open_shop_file.hpp>
#include <frond/open_shop_model.hpp>

#include <iostream>

namespace frond::cli {
namespace {

constexpr std::string_view taillardPrefix = "taillard:";

void note(const std::string& text) {
    printNote("frond", text);
}

OpenShop generateShop(const std::string& name) {
    const std::size_t by = name.find('x');
    const std::size_t dash = name.find('-');
    const std::string size = name.substr(taillardPrefix.size(), by - taillardPrefix.size());
    try {
        if (dash == std::string::npos || by > dash || name.substr(by + 1, dash - by - 1) != size)
            throw Error("expected a square size and a number, as in taillard:10x10-1");
        return taillardShop(parseWhole(size), parseWhole(name.substr(dash + 1)));
    } catch (const Error& error) {
        throw InputError(name, 0, error.what());
    }
}

std::vector<OpenShop> loadShops(const OpenShopOptions& options) {
    if (options.shop.starts_with(taillardPrefix))
        return {generateShop(options.shop)};
    const Source source =
        readSource(options.shop, {.encoding = options.encoding, .maxBytes = maxShopFileBytes});
    std::vector<OpenShop> shops = readOpenShops(source);
    noteGuessedEncoding(source);
    return shops;
}

OpenShop chooseShop(const OpenShopOptions& options) {
    std::vector<OpenShop> shops = loadShops(options);
    const std::string holds =
        "holds " + std::to_string(shops.size()) + (shops.size() == 1 ? " shop" : " shops");
    const std::size_t instance = options.instance.value_or(1);
    if (instance > shops.size())
        throw InputError(options.shop, 0,
                         holds + ", so there is no instance " + std::to_string(instance));
    if (shops.size() > 1 && !options.instance)
        note(options.shop + ' ' + holds + "; solving the first, --instance N picks another");
    return std::move(shops[instance - 1]);
}

ShopResult solveWithProgress(const OpenShop& shop, const OpenShopOptions& options) {
    const std::stop_token stopToken = stopOnInterrupt();
    Progress progress;
    progress.report("looking for a schedule");
    const auto report = [&](const ShopSchedule& schedule, Value bound) {
        progress.report("makespan " + std::to_string(schedule.makespan) + ", lower bound " +
                        std::to_string(bound) + " (Ctrl-C stops here)");
    };
    return solveOpenShop(shop, {.strategy = options.search.strategy,
                                .timeLimit = options.search.timeLimit,
                                .seed = options.search.seed,
                                .stopToken = stopToken,
                                .threads = options.search.threads,
                                .deadline = options.deadline,
                                .onSchedule = report,
                                .explains = options.html.has_value()});
}

void printForProgram(const ShopResult& result) {
    Json json;
    json["status"] = toJson(result.status);
    json["makespan"] = result.schedule ? Json(result.schedule->makespan) : Json();
    json["lower_bound"] = result.lowerBound;
    json["start"] = result.schedule ? Json(result.schedule->start) : Json();
    if (result.status == Status::Infeasible)
        json["blamed"] = result.blamed;
    json["stats"] = toJson(result.stats);
    json["stats"]["greedy_makespan"] = result.greedyMakespan;
    printJson(json);
}

void printForPerson(const OpenShop& shop, const ShopResult& result) {
    std::cout << "Shop:        " << shop.jobs() << " x " << shop.machines()
              << " (jobs x machines)\n"
              << "Status:      " << highlighted(result.status) << '\n';
    if (result.schedule)
        std::cout << "Makespan:    " << result.schedule->makespan << '\n';
    std::cout << "Lower bound: " << result.lowerBound << '\n'
              << "Search:      " << summary(result.stats) << "\n\n";
    if (result.schedule) {
        std::cout << ganttText(shop, *result.schedule);
        return;
    }
    if (result.status == Status::Infeasible) {
        std::cout << "These constraints cannot all hold:\n";
        for (const std::string& label : result.blamed)
            std::cout << "  " << label << '\n';
    } else {
        std::cout
            << "Stopped with no schedule that meets the deadline, and no proof against one.\n";
    }
    std::cout << "A deadline of " << result.greedyMakespan << " can be met.\n";
}

std::string pageOf(const OpenShop& shop, const std::string& name, const ShopExplanation& why) {
    return toHtml(why.explanation,
                  {.title = "Why " + name + " cannot be done by " + std::to_string(why.deadline),
                   .figure = ganttSvg(shop, why.schedule, why.tasks),
                   .caption = "A schedule that ends at " + std::to_string(why.schedule.makespan) +
                              ". The tasks of the jobs and machines to blame are outlined. "
                              "In the steps, the name of a task stands for its start."});
}

} // namespace

void runOpenShop(const OpenShopOptions& options) {
    const OpenShop shop = chooseShop(options);
    const std::optional<OutputFile> chart = outputFile(options.gantt, {options.shop});
    const std::optional<OutputFile> page = outputFile(options.html, {options.shop}, chart);

    const ShopResult result = solveWithProgress(shop, options);
    // The answer comes first, so that a chart that cannot be written does not cost the search.
    if (options.json)
        printForProgram(result);
    else
        printForPerson(shop, result);
    std::cout.flush();
    if (chart && result.schedule)
        chart->write(ganttSvg(shop, *result.schedule));
    else if (chart)
        note("there is no schedule to draw, so " + *options.gantt + " was not written");
    if (page && result.why)
        page->write(pageOf(shop, options.shop, *result.why));
    else if (page)
        note("no proof could be put into words, so " + *options.html + " was not written");
}

} // namespace frond::cli
