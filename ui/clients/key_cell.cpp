#include "ui/clients/key_cell.h"

#include "core/limits/actions/model/key_action.h"
#include "ui/theme/format.h"

namespace headgate {

TableCell keyCell(const std::string &policyName, const std::string &key, const PolicyFile &file)
{
    if (const std::optional<std::string> address = addressOf({KeyAction::Kind::Reset, policyName, key}, file))
        return TableCell::link({ClientKind::Address, *address});
    const Policy *policy = file.policyNamed(policyName);
    return policy && countsByTenant(*policy, file) ? TableCell::link({ClientKind::Tenant, key})
                                                   : TableCell{Format::foreign(key)};
}

} // namespace headgate
