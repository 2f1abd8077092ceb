// The page that answers: how do I change the rule?
#pragma once

#include <QWidget>

namespace headgate {

class Workspace;

class PoliciesPage final : public QWidget {
    Q_OBJECT

public:
    explicit PoliciesPage(Workspace &workspace);
};

} // namespace headgate
