#include <frond/open_shop_file.hpp>

#include <doctest/doctest.h>

#include <string>
#include <vector>

using namespace frond;
using namespace std::string_literals;

namespace {

using Times = std::vector<std::vector<Value>>;
using Names = std::vector<std::string>;

std::vector<OpenShop> readAll(const std::string& bytes) {
    return readOpenShops(decodeSource("shop", bytes));
}

/// The message with which the bytes are refused.
std::string refusal(const std::string& bytes) {
    try {
        readAll(bytes);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

/// Spreads each Latin-1 byte over a unit of `width` bytes.
std::string widened(const std::string& text, std::size_t width, bool little) {
    std::string bytes;
    for (const char c : text)
        bytes += little ? c + std::string(width - 1, '\0') : std::string(width - 1, '\0') + c;
    return bytes;
}

constexpr const char* taillardForm =
    "number of jobs, number of machines, time seed, machine seed, upper bound, lower bound :\n"
    "   2   3  1166510396  164000672  193  186\n"
    "processing times :\n 54 34  2\n  0 15 70\nmachines :\n 3 1 2\n 2 1 3\n";

} // namespace

TEST_CASE("every encoding and line end decodes to the same text") {
    const std::string latin1 = "Job,Fr\xE4se\r\nLid,4\rBase,5\n";
    const std::string utf8 = "Job,Fräse\nLid,4\nBase,5\n";
    for (const std::string& bytes :
         {utf8, "\xEF\xBB\xBF" + utf8, utf8 + '\x1A', widened(latin1, 2, true),
          widened(latin1, 2, false), widened(latin1, 4, true), widened(latin1, 4, false),
          "\xFF\xFE" + widened(latin1, 2, true), "\xFE\xFF" + widened(latin1, 2, false),
          "\xFF\xFE\0\0"s + widened(latin1, 4, true),
          "\0\0\xFE\xFF"s + widened(latin1, 4, false)}) {
        const Source source = decodeSource("shop", bytes);
        CHECK(source.text == utf8);
        CHECK_FALSE(source.guessedEncoding);
    }
    CHECK(decodeSource("shop", latin1).text == utf8);
    CHECK(decodeSource("shop", latin1).guessedEncoding);
    CHECK(decodeSource("shop", "\xCF\xE8\xEB\xE0", {.encoding = "CP1251"}).text == "Пила");
    CHECK(decodeSource("shop", "Пила", {.encoding = "CP1251"}).text == "Пила");
    CHECK(decodeSource("shop", "\xE4\x81").text == "ä\u0081"); // Windows-1252 leaves 0x81 out.
    CHECK_THROWS_AS(decodeSource("shop", "x", {.encoding = "no such"}), InputError);
    CHECK_THROWS_AS(decodeSource("shop", "12345", {.maxBytes = 4}), InputError);
}

TEST_CASE("an input error keeps its parts") {
    const InputError error("a.fzn", 3, "too deep", 7);
    CHECK(error.what() == "a.fzn:3:7: too deep"s);
    CHECK(error.file() == "a.fzn");
    CHECK(error.line() == 3);
    CHECK(error.column() == 7U);
    CHECK(error.cause() == "too deep");
}

TEST_CASE("every form reads to the same times") {
    for (const std::string text : {
             "2 3\n34 2 54\n15 0 70\n",
             "\n  2\t3 \n\n34\t\t2\t54\n15\t0\t70",
             "The 2 jobs of week 12 on our 3 machines\n2 3\n34 2 54\n15 0 70\n",
             "My shop\n2 3 # size\nprocessing times\n34 2 54\n15 0 70\n",
             "# lower bound, optimum\n124 *139\n# size\n2 3\n34 2 54\n15 0 70\n",
             "# bounds\n124 139\n2 3\n34 2 54\n15 0 70\n",
             "jobs,machines\n2,3,\n34,2,54\n15,0,70\n",
             "2 3\n34;2;54\n15;0;70\n",
             "2 3\n34,0 2,0 54,0\n15,0 0,0 70,0\n",
             "2 3\n3.4E+01 +2 54.00\n015 -0 7e1\n",
             "34 2\u00A054\n15 0 70\n",
             "Saw,Drill,Paint\n34,2,54\n15,0,70\n",
             "Frame,34,2,54\nLid,15,0,70\n",
             "Week 12 minutes\nFrame 34 2 54\nLid 15 0 70\n",
             "Saw Drill Paint\n\"Big frame\" 34 2 54\nLid 15 0 70\n",
             "sep=;\nJob;Saw;Drill;Paint\nFrame;34,0;2,0;54,0\nLid;15,0;0,0;70,0\n",
             "Week,12,,\n,,,\nJob, Saw, Drill, Paint\nFrame, 34, 2, 54\n,,,\nLid, 15, 0, 70\n",
             "Job\tSaw\tDrill\tPaint\nJob 1\t34\t2\t54\nJob 2\t15\t0\t70\n",
             "Job|1|2|3\n4711|34|2|54\n4902|15|0|70\n",
             ",1,2,3\nFrame,34,2,54\nLid,15,0,70\n",
             "#,Saw,Drill,Paint\n1,34,2,54\n2,15,0,70\n",
             "Part no.,Saw,Drill,Paint\n4711,34,2,54\n4902,15,0,70\n",
             "Job / Machine,Saw,Drill,Paint\n4711,34,2,54\n4902,15,0,70\n",
             "Part description,Saw,Drill,Paint\nFrame,34,2,54\nLid,15,0,70\n",
             "Week 12 in minutes\nFrame 34 2 54\nLid 15 0 70\n",
             "Job 1,34,2,54\nJob 2,15,0,70\n",
             ",,Job,Saw,Drill,Paint\n,,Frame,\"34\",2,54\n,,Lid,15,0,70\n",
             "Job,A,B,C,Total\nFrame,34,2,54,90\nLid,15,0,70,85\nTotal,49,2,124,175\n",
             "2\n3\n34 2 54\n15 0 70\n",
             "My shop\n2\n3\n34 2 54\n15 0 70\n",
             "Saw,Job,Drill,Paint\n34,Frame,2,54\n15,Lid,0,70\n",
             "Saw,Drill,Paint,Order no.\n34,2,54,4711\n15,0,70,4902\n",
             "No,Job,Saw,Drill,Paint\n1,Frame,34,2,54\n2,Lid,15,0,70\n",
             "Job,Saw,Drill,Paint,Note\nFrame,34,2,54\nLid,15,0,70,2 coats, then dry\n",
             "Job;Remarks;Saw;Drill;Paint\nFrame;rush;34;2;54\nLid;;15;0;70\n",
             "Job,Saw,Drill,Paint,Status\nFrame,34,2,54,waiting\nLid,15,0,70,ok\n",
             "Job,Saw,Drill,Paint\n,min,min,min\nFrame,34,2,54\nLid,15,0,70\n",
             "Week 12\nSaw;Job;Drill;Paint;Note\n[h];;[h];[h]\n34;Frame;2;54;rush\n15;Lid;0;70\n",
             "Job\tSaw\tDrill\tPaint\nUnit\tmin\tmin\tminutes\nFrame\t34\t2\t54\nLid\t15\t0\t70\n",
             taillardForm,
         }) {
        CAPTURE(text);
        REQUIRE(refusal(text) == "accepted");
        const std::vector<OpenShop> shops = readAll(text);
        REQUIRE(shops.size() == 1);
        CHECK(shops[0].times() == Times{{34, 2, 54}, {15, 0, 70}});
    }
}

TEST_CASE("narrow shops are not taken for a size, nor a size for a job") {
    CHECK(readAll("2 2\n3 2\n5 6\n")[0].times() == Times{{3, 2}, {5, 6}});
    CHECK(readAll("# best bound\n2 2\n1 2\n5 6\n")[0].times() == Times{{1, 2}, {5, 6}});
    CHECK(readAll("2 1\n3\n5\n")[0].times() == Times{{3}, {5}});
    CHECK(readAll("Saw,Drill\n1,2\n5,6\n")[0].times() == Times{{1, 2}, {5, 6}});
    CHECK(readAll("Job,Saw\n7,2\n5,6\n")[0].times() == Times{{2}, {6}});
    CHECK(readAll("Job,Saw\nLid,2\n")[0].times() == Times{{2}});
}

TEST_CASE("names are kept, with quotes undone and control characters blanked") {
    const OpenShop shop = readAll(
        "Job,\"3\"\" saw\",\"Spray\nbooth\"\n\"Door, left\",1,2\n,3,4\n\"#5\x1B\",5,6\n")[0];
    CHECK(shop.machineNames() == Names{"3\" saw", "Spray booth"});
    CHECK(shop.jobNames() == Names{"Door, left", "J2", "#5 "});
    CHECK(readAll("Saw,Job,Note,Drill\n1,Lid,rush,2\n")[0] ==
          OpenShop({{1, 2}}, {"Lid"}, {"Saw", "Drill"}));
}

TEST_CASE("large times are exact") {
    CHECK(readAll("1 2\n86400000001 9007199254740993.0\n")[0].times() ==
          Times{{86'400'000'001, 9'007'199'254'740'993}});
}

TEST_CASE("a file may hold several shops") {
    const auto shops = readAll(taillardForm + "Second\n1 1\n7\n"s + taillardForm + taillardForm);
    REQUIRE(shops.size() == 4);
    CHECK(shops[1].times() == Times{{7}});
    CHECK(shops[3] == shops[0]);
}

TEST_CASE("a malformed or ambiguous file is refused with line and cause") {
    const std::string taillard = taillardForm;
    const std::string timesOnly = taillard.substr(0, taillard.find("machines :"));
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "1: the file is empty"},
        {"hello\nworld\n", "2: found no times"},
        {"Week 12 minutes;;\nJob;Saw;Drill\n", "2: found no times"},
        {"PK\3\4", "1: a workbook"},
        {"1 1\n\0005\n"s, "2: a NUL byte"},
        {"\xEF\xBB\xBF"
         "1 1\n\xFF",
         "2: not valid UTF-8"},
        {"2 2\n1 2\n", "2: the file ends before row 2 of the 2 jobs that line 1 declares"},
        {"1 3\n1 2 3\n4 5 6\n", "3: more rows than the 1 jobs"},
        {"1 3\n1 2 3\nx 5 6\n", "3: more rows than the 1 jobs"},
        {"3 3\n1 2\n4 5\n", "2: expected 3 times"},
        {"2\n1 2\n3 4\n", "1: expected two numbers"},
        {"2 2\n1 2\n3 x\n", "3: expected a time, found 'x'"},
        {"1 2\n1 -2\n", "2: a time cannot be negative"},
        {"1 2\n1 2.5\n", "2: '2.5' is not a whole number; change the unit"},
        {"Job;A;B\nLid;1;2,5\n", "2: '2,5' is not a whole number; change the unit"},
        {"1 2\n1 1.000\n", "2: '1.000' may mean thousands"},
        {"1 1\n99999999999999999999\n", "2: '99999999999999999999' is past the limit"},
        {"1 2\n1e18 1\n", "1: the times add up"},
        {"0 3\n", "1: a shop needs at least one job"},
        {"4294967296 4294967296\n1\n", "1: 4294967296 jobs on 4294967296 machines are past"},
        {timesOnly, "5: the file ends before 'machines :'"},
        {timesOnly + "machines :\n1 2 2\n1 2 3\n", "7: expected each of the machines 1 to 3 once"},
        {timesOnly + "machines :\n0 1 2\n0 1 2\n", "7: expected each of the machines 1 to 3 once"},
        {"Job,A,B\nLid,,2\n", "2: cell 2 is empty"},
        {"Job,A,B\nLid,1,\nBase,1,2\n", "2: expected 2 times"},
        {"Job,A,B\nLid,1,\nBase,1,\n", "2: expected 2 times"},
        {"Job,A,B\nLid,n/a,n/a\nBase,1,2\n", "2: expected a time, found 'n/a'"},
        {"Job,A,B\nLid,1x,2\nBase,1,2\n", "2: expected a time, found '1x'"},
        {"Job 1,3x,2,5\nJob 2,1,2,9\n", "1: expected a time, found '3x'"},
        {"A,B,C\n3x,2,5\n1,2,7\n", "2: expected a time, found '3x'"},
        {"34 2x 54\n15 0 70\n", "1: expected a time, found '2x'"},
        {"Lid 3x 2\nBase 1 7\n", "1: expected a time, found '3x'"},
        {"Job,A,B\n\"Lid,1,2\nBase,1,2\n", "2: a quote opens here"},
        {"Job,A,B\n#7,1,2\nBase,1,2\n", "2: this may be a comment"},
        {"Auftrag,A,B\n1,5,5\n2,6,6\n3,7,7\n", "2: the first column may be times"},
        {"Auftrag,1,2,3\nLid,5,5,9\n", "1: these may be times"},
        {"Order,10,20,30\nLid,5,5,9\n", "1: these may be times"},
        {",101,205,310\nLid,5,5,9\n", "1: these may be times"},
        {"Part washer,Drill,Paint\n34,2,54\n15,89,70\n", "1: 'Part washer' may be a machine"},
        {"Frame,34,-,-\nDoor,15,89,70\nShelf,38,19,28\n", "1: expected a time, found '-'"},
        {"Frame 34 x x\nDoor 15 89 70\nShelf 38 19 28\n", "1: expected a time, found 'x'"},
        {"Job,A,B\n,min,h\nLid,1,2\n", "2: the columns are in minutes and in hours"},
        {"Job,A,B\nLid,n/a,1\nBase,n/a,2\n", "2: expected a time, found 'n/a'"},
        {"Job 1 34 2\nJob 2 15 0\n", "2: a second job named 'Job'"},
        {"Job,A,B\nLid,1,2\nTotal,1,3\n", "3: 'Total' does not hold the sums"},
    };
    for (const auto& test : cases) {
        CAPTURE(test.first);
        CHECK(refusal(test.first).substr(0, 5 + test.second.size()) == "shop:" + test.second);
    }
}

TEST_CASE("a shop refuses what is no shop") {
    CHECK_THROWS_AS(OpenShop(Times{}), Error);
    CHECK_THROWS_AS(OpenShop(Times{{1, 2}, {3}}), Error);
    CHECK_THROWS_AS(OpenShop(Times{{-1}}), Error);
    CHECK_THROWS_AS(OpenShop(Times{{1}}, {"a", "b"}), Error);
}

TEST_CASE("Taillard's generator gives the published shops") {
    CHECK(taillardShop(4, 1).times() ==
          Times{{34, 2, 54, 61}, {15, 89, 70, 9}, {38, 19, 28, 87}, {95, 7, 34, 29}});
    CHECK(taillardShop(10, 1).loadBound() == 637);
    CHECK(taillardShop(20, 10).loadBound() == 1241);
    CHECK_THROWS_AS(taillardShop(6, 1), Error);
    CHECK_THROWS_AS(taillardShop(4, 0), Error);
    CHECK_THROWS_AS(taillardShop(4, 11), Error);
}
