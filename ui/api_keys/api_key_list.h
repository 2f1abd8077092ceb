// API keys, of one tenant or of all, with the commands on them.
#pragma once

#include "core/limits/identity/api_keys/api_key.h"
#include "ui/model/poller.h"
#include "ui/widgets/cell_model.h"

#include <QWidget>

class QPushButton;

namespace headgate {

class CellTable;
class Label;
class Workspace;

class ApiKeyList final : public QWidget {
    Q_OBJECT

public:
    enum class Of { All, OneTenant };

    ApiKeyList(Workspace &workspace, Of of);

    /// `tenant` is its label.
    void setTenant(const std::string &tenant);
    void search(const std::string &text);

private:
    void askAnew();
    void showPage(const ApiKeyPage &page);
    [[nodiscard]] TableRow rowOfKey(const ApiKey &key) const;
    void followChoice();
    void useKeysForTenants();
    void askForExpiry();
    void askToRevoke();
    void importFromFile();
    /// Ends in `notice`, or in a failure.
    [[nodiscard]] Callback<ApiKey> telling(const QString &notice, const std::function<void()> &undo = {});

    Workspace &m_workspace;
    ApiKeyQuery m_query;
    CellTable *m_table;
    Label *m_note;
    QPushButton *m_use;
    QPushButton *m_expire;
    QPushButton *m_revoke;
    Poller<ApiKeyPage> *m_poller;
};

} // namespace headgate
