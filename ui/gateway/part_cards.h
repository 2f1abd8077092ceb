// The gateway's listeners, upstreams and store, each with its health and the way to its settings.
#pragma once

#include "core/observe/telemetry/traffic_report.h"

#include <QWidget>

class QLabel;

namespace headgate {

class Card;
class CellTable;
class Label;
class Workspace;
struct AddressHealth;
struct CertificateFacts;
struct TableCell;
struct TableRow;

class PartCards final : public QWidget {
    Q_OBJECT

public:
    explicit PartCards(Workspace &workspace);

    void setTraffic(std::vector<UpstreamTraffic> upstreams);

private:
    Card *addCard(const QString &title, const QString &section, int stretch);
    void refresh();
    [[nodiscard]] static TableRow addressRow(const AddressHealth &address);
    [[nodiscard]] static TableCell expiryOf(const CertificateFacts &certificate, WallTime now);

    Workspace &m_workspace;
    std::vector<UpstreamTraffic> m_traffic;
    CellTable *m_listeners;
    CellTable *m_upstreams;
    Label *m_store;
    QLabel *m_storeDetail;
};

} // namespace headgate
