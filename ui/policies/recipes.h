// Rules to start from, by what they are for.
#pragma once

#include "core/config/policy/policy_reach.h"

#include <QString>

namespace headgate {

struct Recipe {
    QString title;
    QString purpose;
    std::string name; ///< For the policy. Without one, it is named after its path.
    Reach reach;
    Node policy;
    int closeCode = 0; ///< Without one, a refusal is a 429.
    /// How its protocol refuses, if that has a way of its own.
    QString ownRefusal;
};

/// Where `document` names no tenants, they count by address.
[[nodiscard]] std::vector<Recipe> recipesFor(const Node &document);

} // namespace headgate
