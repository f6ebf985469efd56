#include <frond/open_shop_file.hpp>

#include "open_shop/forms.hpp"

namespace frond {

std::vector<OpenShop> readOpenShops(const Source& source) {
    if (source.text.size() > maxShopFileBytes)
        throw InputError(source.name, 0,
                         "a shop file may have " + std::to_string(maxShopFileBytes) +
                             " bytes at most");
    const detail::Sheet sheet(source);
    if (detail::isSizedForm(sheet))
        return detail::readSizedForm(sheet);
    return {detail::readTableForm(sheet)};
}

} // namespace frond
