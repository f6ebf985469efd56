// The generator and seeds of Taillard, "Benchmarks for basic scheduling problems" (1993).

#include <frond/open_shop.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <random>

namespace frond {
namespace {

struct Seeds {
    std::uint32_t time;
    std::uint32_t machine;
};

constexpr std::array<std::size_t, 6> sizes{4, 5, 7, 10, 15, 20};
constexpr std::size_t instancesOfASize = 10;

/// By size, then by number.
constexpr std::array<Seeds, sizes.size() * instancesOfASize> seeds{{
    {1166510396, 164000672},  {1624514147, 1076870026}, {1116611914, 1729673136},
    {410579806, 1453014524},  {1036100146, 375655500},  {597897640, 322140729},
    {1268670769, 556009645},  {307928077, 421384574},   {667545295, 485515899},
    {35780816, 492238933},    {527556884, 1343124817},  {1046824493, 1973406531},
    {1165033492, 86711717},   {476292817, 24463110},    {1181363416, 606981348},
    {897739730, 513119113},   {577107303, 2046387124},  {1714191910, 1928475945},
    {1813128617, 2091141708}, {808919936, 183753764},   {1840686215, 1827454623},
    {1026771938, 1312166461}, {609471574, 670843185},   {1022295947, 398226875},
    {1513073047, 1250759651}, {1612211197, 95606345},   {435024109, 1118234860},
    {1760865440, 1099909092}, {122574075, 10979313},    {248031774, 1685251301},
    {1344106948, 1868311537}, {425990073, 1111853152},  {666128954, 1750328066},
    {442723456, 1369177184},  {2033800800, 1344077538}, {964467313, 1735817385},
    {1004528509, 967002400},  {1667495107, 818777384},  {1806968543, 1561913259},
    {938376228, 344628625},   {1561423441, 1787167667}, {204120997, 213027331},
    {801158374, 1812110433},  {1502847623, 1527847153}, {282791231, 1855451778},
    {1130361878, 849417380},  {379464508, 944419714},   {1760142791, 1955448160},
    {1993140927, 179408412},  {1678386613, 1567160817}, {957638, 9237185},
    {162587311, 1489531109},  {965299017, 1054695706},  {1158457671, 1499999517},
    {1191143707, 1530757746}, {1826671743, 901609771},  {1591533998, 1146547719},
    {937297777, 92726463},    {687896268, 1731298717},  {687034842, 684013066},
}};

/// His random numbers are those of `std::minstd_rand0`, scaled to the range.
std::size_t draw(std::minstd_rand0& random, std::size_t min, std::size_t max) {
    return min + std::uint64_t{random()} * (max - min + 1) / std::minstd_rand0::modulus;
}

} // namespace

OpenShop taillardShop(std::size_t size, std::size_t number) {
    const auto family =
        static_cast<std::size_t>(std::find(sizes.begin(), sizes.end(), size) - sizes.begin());
    if (family == sizes.size() || number < 1 || number > instancesOfASize)
        throw Error("Taillard's shops are 4x4, 5x5, 7x7, 10x10, 15x15 and 20x20, numbered 1 to 10");
    const Seeds seed = seeds[family * instancesOfASize + number - 1];
    std::minstd_rand0 forTimes(seed.time);
    std::minstd_rand0 forMachines(seed.machine);

    std::vector times(size, std::vector<Value>(size));
    std::vector<std::size_t> machines(size);
    for (auto& row : times) {
        std::iota(machines.begin(), machines.end(), 0);
        for (std::size_t i = 0; i < size; ++i) {
            std::swap(machines[i], machines[draw(forMachines, i, size - 1)]);
            row[machines[i]] = static_cast<Value>(draw(forTimes, 1, 99));
        }
    }
    return OpenShop(std::move(times));
}

} // namespace frond
